using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>A bundle's pictures. One that is missing or unreadable is reported, and its item arrives without it.</summary>
internal sealed class BundlePictures(Bundle bundle, Notes notes)
{
    private readonly HashSet<string> files = [];
    private readonly Dictionary<string, StoredPicture?> stored = [];

    public int Count => stored.Values.Count(picture => picture is not null);

    public IEnumerable<string> Hashes => stored.Values.OfType<StoredPicture>().Select(picture => picture.Hash);

    public void Want(string file) => files.Add(file);

    public void Store(PictureStore store, Pace pace)
    {
        // A zip is read by one thread, but making thumbnails is most of the work.
        foreach (var batch in files.Chunk(Math.Min(Environment.ProcessorCount, 4)))
        {
            pace.Cancel.ThrowIfCancellationRequested();
            var work = Array.ConvertAll(batch, file =>
                (file, Read(file) is { } bytes ? Task.Run(() => store.Add(bytes, file)) : null));
            foreach (var (file, task) in work)
            {
                try
                {
                    stored[file] = task?.GetAwaiter().GetResult();
                }
                catch (TroveException refusal) when (refusal.Refusal is Refusal.UnsupportedFile or Refusal.TooLarge)
                {
                    stored[file] = null;
                    notes.Add(refusal.Message);
                }
            }

            pace.StoredPictures(stored.Count, files.Count);
        }
    }

    /// <summary>The picture as it was stored. In a preview, where none is, a blank one stands for each that the bundle has.</summary>
    public StoredPicture? Find(string file, string originalName)
    {
        if (!stored.TryGetValue(file, out var picture))
        {
            using var content = Open(file);
            stored[file] = picture = content is null ? null : new StoredPicture("", file, "image/unknown", content.Length, 0, 0);
        }

        return picture is null ? null : picture with { OriginalName = PictureStore.Tidy(originalName) };
    }

    private Stream? Open(string file)
    {
        var content = bundle.OpenPicture(file);
        if (content is null)
        {
            notes.Add($"The picture {Problem.Quote(file)} did not come with the file.");
        }

        return content;
    }

    /// <summary>One byte past the limit is enough for a picture to be refused by its size.</summary>
    private byte[]? Read(string file)
    {
        using var content = Open(file);
        var bytes = content is null ? null : new byte[Math.Min(content.Length, Images.MaxBytes + 1)];
        content?.ReadExactly(bytes);
        return bytes;
    }
}
