using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>A bundle's attached files. One that is missing or refused is reported, and its item arrives without it.</summary>
internal sealed class BundleAttachments(Bundle bundle, Notes notes)
{
    private readonly HashSet<string> files = [];
    private readonly Dictionary<string, Attachment?> stored = [];

    public IEnumerable<string> Hashes => stored.Values.OfType<Attachment>().Select(file => file.Hash);

    public void Want(BundleItem item) => files.UnionWith(item.Attachments.Take(Attachments.MaxPerItem).Select(each => each.File));

    public async Task StoreAsync(AttachmentStore store, CancellationToken cancel)
    {
        foreach (var file in files)
        {
            using var content = Open(file);
            try
            {
                stored[file] = content is null ? null : await store.AddAsync(content, file, cancel).ConfigureAwait(false);
            }
            catch (TroveException refusal) when (refusal.Refusal is Refusal.Invalid or Refusal.TooLarge)
            {
                stored[file] = null;
                notes.Add(refusal.Message);
            }
        }
    }

    /// <summary>Attaching is no edit, so the bundle cannot tell that it is behind: what an existing item has stays.</summary>
    public IReadOnlyList<Attachment> Of(BundleItem sent, Item? existing)
    {
        if (sent.Attachments.Count > Attachments.MaxPerItem)
        {
            notes.Add(sent.Line, $"An item has at most {Attachments.MaxPerItem} attachments, so any more were left out");
        }

        var own = existing?.Attachments ?? [];
        var brought = sent.Attachments.Take(Attachments.MaxPerItem).Select(each => Find(each, own)).OfType<Attachment>();
        return [.. own.UnionBy(brought, each => each.Hash).Take(Attachments.MaxPerItem)];
    }

    /// <summary>In a preview, where no file is stored or hashed, one of the same size is taken for the same file.</summary>
    private Attachment? Find(BundleAttachment sent, IReadOnlyList<Attachment> own)
    {
        if (!stored.TryGetValue(sent.File, out var found))
        {
            using var content = Open(sent.File);
            stored[sent.File] = found = content is null ? null : new Attachment(sent.File, "", content.Length, AttachmentKind.Other, null);
        }

        return found is null ? null
            : own.FirstOrDefault(each => found.Name == "" && each.SizeBytes == found.SizeBytes)
                ?? found with { Name = AttachmentStore.Tidy(sent.Name) };
    }

    private Stream? Open(string file)
    {
        var content = bundle.OpenPicture(file);
        if (content is null)
        {
            notes.Add($"The attachment {Problem.Quote(file)} did not come with the file.");
        }

        return content;
    }
}
