using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Media;

/// <summary>Attached files on disk, with the words of the PDFs among them.</summary>
internal sealed class AttachmentStore(Database database, FileStore files)
{
    /// <inheritdoc cref="FileStore.HoldAsync"/>
    public Task<IDisposable> HoldAsync(CancellationToken cancel) => files.HoldAsync(cancel);

    /// <summary>Stores a file. It is swept away again unless an item has it by the time that the hold ends.</summary>
    public async Task<Attachment> AddAsync(Stream content, string fileName, CancellationToken cancel)
    {
        var name = Tidy(fileName);
        var hash = await Task.Run(() => files.Add(file => Copy(content, file, name, cancel)), cancel).ConfigureAwait(false);
        using var stored = Open(hash, name);
        var kind = KindOf(stored);
        var size = stored.Length;
        var (pages, text) = kind == AttachmentKind.Pdf ? await PdfReader.ReadAsync(stored, cancel).ConfigureAwait(false) : (null, "");
        var words = SearchText.ForIndex(text);
        return await database.WriteAsync(
            db =>
            {
                db.FileNames.Release(hash);
                if (pages is not null)
                {
                    db.Attached.SetWords(hash, words);
                }

                return new Attachment(hash, name, size, kind, pages);
            },
            cancel).ConfigureAwait(false);
    }

    public Stream Open(string hash, string name) => files.Open(hash)
        ?? throw new TroveException(Refusal.NotFound, $"The file of {Problem.Quote(name)} is missing from the data folder.");

    public static string Tidy(string fileName) => PictureStore.Tidy(fileName, "file");

    private static void Copy(Stream content, Stream file, string name, CancellationToken cancel)
    {
        var chunk = new byte[81_920];
        while (content.Read(chunk, 0, chunk.Length) is var length and > 0)
        {
            cancel.ThrowIfCancellationRequested();
            if (file.Position + length > Attachments.MaxBytes)
            {
                throw new TroveException(
                    Refusal.TooLarge, $"{Problem.Quote(name)} was not attached. A file is at most {Attachments.MaxBytes >> 20} MB.");
            }

            file.Write(chunk, 0, length);
        }

        if (file.Position == 0)
        {
            throw TroveException.About("file", $"{Problem.Quote(name)} was not attached, because it is empty.");
        }
    }

    private static AttachmentKind KindOf(Stream file)
    {
        Span<byte> head = stackalloc byte[64];
        head = head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        return head switch
        {
            _ when head.TrimStart("\uFEFF \t\r\n"u8).StartsWith("%PDF-"u8) => AttachmentKind.Pdf,

            // JPEG; PNG; TIFF and most cameras' raw files; then WebP; HEIC, AVIF and films.
            [0xFF, 0xD8, ..] or [0x89, 0x50, 0x4E, 0x47, ..] or [0x49, 0x49, 0x2A, 0, ..] or [0x4D, 0x4D, 0, 0x2A, ..] =>
                AttachmentKind.Photo,
            { Length: >= 12 } when head[8..].StartsWith("WEBP"u8) || head[4..].StartsWith("ftyp"u8) => AttachmentKind.Photo,
            _ => AttachmentKind.Other,
        };
    }
}
