using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Media;

/// <summary>The sizes in which a picture is served.</summary>
public enum PictureSize
{
    /// <summary>Upright WebP, at most 640 pixels a side, without metadata.</summary>
    Thumbnail,

    /// <summary>The same at most 2,048 pixels a side.</summary>
    Large,

    /// <summary>The upload, byte for byte.</summary>
    Original,
}

/// <summary>A picture's bytes, for the caller to dispose. <paramref name="Tag"/> differs whenever they do.</summary>
public sealed record PictureFile(Stream Content, string MimeType, string Name, string Tag);

/// <summary>Pictures on disk: originals, and smaller copies that are made again whenever they are missing.</summary>
internal sealed class PictureStore(FileStore files, bool readOnly = false)
{
    private const int LargeSide = 2_048;

    /// <inheritdoc cref="FileStore.HoldAsync"/>
    public Task<IDisposable> HoldAsync(CancellationToken cancel) => files.HoldAsync(cancel);

    /// <summary>Checks and stores a picture. One that is refused leaves nothing behind.</summary>
    public StoredPicture Add(byte[] bytes, string fileName)
    {
        var name = Tidy(fileName);
        var read = PictureReader.Read(bytes);
        if (!read.Ok)
        {
            var refusal = PictureReader.IsPastLimit(bytes) ? Refusal.TooLarge : Refusal.UnsupportedFile;
            throw new TroveException(refusal, $"{Problem.Quote(name)} was not added. {read.Problem}");
        }

        var hash = files.Add(bytes);
        files.AddThumbnail(hash, PictureReader.ThumbnailSide, read.Value.Thumbnail);
        return new StoredPicture(hash, name, read.Value.MimeType, bytes.Length, read.Value.Width, read.Value.Height);
    }

    public async Task<StoredPicture> AddAsync(Stream content, string fileName, CancellationToken cancel)
    {
        // One byte past the limit is enough for the reader to refuse it by its size.
        using var bytes = new MemoryStream();
        var chunk = new byte[81_920];
        while (bytes.Length <= PictureReader.MaxBytes && await content.ReadAsync(chunk, cancel).ConfigureAwait(false) is var length and > 0)
        {
            bytes.Write(chunk, 0, length);
        }

        return await Task.Run(() => Add(bytes.ToArray(), fileName), cancel).ConfigureAwait(false);
    }

    public PictureFile Open(StoredPicture picture, PictureSize size)
    {
        if (size == PictureSize.Original)
        {
            return new PictureFile(OpenOriginal(picture), picture.MimeType, picture.OriginalName, picture.Hash);
        }

        var small = size == PictureSize.Thumbnail || Math.Max(picture.Width, picture.Height) <= PictureReader.ThumbnailSide;
        var side = small ? PictureReader.ThumbnailSide : LargeSide;
        var content = files.OpenThumbnail(picture.Hash, side) ?? Render(picture, side);
        return new PictureFile(content, "image/webp", Path.ChangeExtension(picture.OriginalName, ".webp"), $"{picture.Hash}-{side}");
    }

    /// <summary>A name for a picture, without any folders or control characters.</summary>
    public static string Tidy(string fileName, string ifNone = "picture")
    {
        var name = new string([.. fileName[(fileName.LastIndexOfAny(['/', '\\']) + 1)..].Where(letter => !char.IsControl(letter))]).Trim();
        return name == "" ? ifNone : name[^Math.Min(name.Length, Names.MaxLength)..];
    }

    /// <summary>The original's own pixels and format, without the tags that may say where it was taken.</summary>
    public PictureFile OpenWithoutMetadata(StoredPicture picture) => PictureMetadata.Strip(ReadOriginal(picture)) is { } bytes
        ? new PictureFile(new MemoryStream(bytes), picture.MimeType, picture.OriginalName, $"{picture.Hash}-bare")
        : Open(picture, PictureSize.Large);

    private Stream OpenOriginal(StoredPicture picture) => files.Open(picture.Hash)
        ?? throw new TroveException(
            Refusal.NotFound, $"The file of {Problem.Quote(picture.OriginalName)} is missing from the data folder.");

    private byte[] ReadOriginal(StoredPicture picture)
    {
        using var original = OpenOriginal(picture);
        var bytes = new byte[original.Length];
        original.ReadExactly(bytes);
        return bytes;
    }

    private MemoryStream Render(StoredPicture picture, int side)
    {
        var rendered = PictureReader.Render(ReadOriginal(picture), side);
        if (!rendered.Ok)
        {
            throw new TroveException(
                Refusal.Unavailable, $"The file of {Problem.Quote(picture.OriginalName)} is damaged. {rendered.Problem}");
        }

        try
        {
            if (!readOnly)
            {
                files.AddThumbnail(picture.Hash, side, rendered.Value);
            }
        }
        catch (TroveException)
        {
            // A folder that is full or read-only can still show the picture; it is only made again next time.
        }

        return new MemoryStream(rendered.Value);
    }
}
