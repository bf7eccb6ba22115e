using System.IO.Compression;
using System.Text;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Exporting;

/// <summary>The files that a bundle names, each once, and the zip that holds them with it.</summary>
internal sealed class PackedFiles(PictureStore pictures, AttachmentStore attachments, Actor actor, List<string> warnings)
{
    private const string WarningsFile = "missing.txt";
    private const double BundleShare = 0.5;

    private readonly OrderedDictionary<string, Func<Stream>> files = [];

    // An original may say where it was taken.
    private readonly PictureSize size = actor.Role == Role.Visitor ? PictureSize.Large : PictureSize.Original;

    /// <summary>Has a file packed after the bundle, and gives its path.</summary>
    public string Add(string path, Func<Stream> open)
    {
        files.TryAdd(path, open);
        return path;
    }

    public string Add(StoredPicture picture) => Add($"images/{AsServed(picture.FileName)}", () => pictures.Open(picture, size).Content);

    /// <summary>A file's own extension is kept where it is plain, so that the file opens when the zip is unpacked.</summary>
    public string Add(Attachment file)
    {
        var extension = Path.GetExtension(file.Name) is ['.', .. { Length: <= 10 } letters] && letters.All(char.IsAsciiLetterOrDigit)
            ? $".{letters.ToLowerInvariant()}"
            : "";
        return Add($"attachments/{file.Hash}{extension}", () => attachments.Open(file.Hash, file.Name));
    }

    public IEnumerable<Attachment> AttachmentsOf(Item item) => item.Attachments.Where(file => file.IsOpenTo(actor));

    public string NameOf(StoredPicture picture) => AsServed(picture.OriginalName);

    public IEnumerable<double> WriteZip(Stream output, Selection selection)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        using (var bundle = zip.CreateEntry(JsonBundle.FileName).Open())
        {
            foreach (var done in new BundleWriter(selection, this).Write(bundle, itemsAlone: false))
            {
                yield return done * BundleShare;
            }
        }

        var block = new byte[Spool.BlockSize];
        foreach (var (place, (path, open)) in files.Index())
        {
            using var content = OpenOrWarn(path, open);

            // Pictures are compressed already.
            using var entry = content is null ? null : zip.CreateEntry(path, CompressionLevel.NoCompression).Open();
            while (content?.Read(block) is int length and > 0)
            {
                entry?.Write(block, 0, length);
                yield return BundleShare + ((1 - BundleShare) * place / files.Count);
            }
        }

        if (warnings.Count > 0)
        {
            using var list = zip.CreateEntry(WarningsFile).Open();
            list.Write(Encoding.UTF8.GetBytes(string.Concat(warnings.Select(warning => $"{warning}\n"))));
        }
    }

    private string AsServed(string name) => size == PictureSize.Original ? name : Path.ChangeExtension(name, ".webp");

    // One lost picture must not keep the rest of a collection from getting out.
    private Stream? OpenOrWarn(string path, Func<Stream> open)
    {
        try
        {
            return open();
        }
        catch (TroveException fault)
        {
            warnings.Add($"{path} was left out. {fault.Message}");
            return null;
        }
    }
}
