using System.IO.Compression;

namespace Trove.Core.Transfer.Reading;

/// <summary>
/// Reads a zip's entry and checks its checksum at the end, which .NET does not: a damaged zip must not arrive as altered values.
/// </summary>
internal sealed class ZipEntryStream(ZipArchiveEntry entry) : Stream
{
    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(value =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320)))];

    private readonly Stream content = Guard(entry.Open);
    private uint crc = uint.MaxValue;
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => entry.Length;

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged();
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = Guard(() => content.Read(buffer, offset, count));
        foreach (var octet in buffer.AsSpan(offset, read))
        {
            crc = CrcTable[(byte)(crc ^ octet)] ^ (crc >> 8);
        }

        position += read;
        var isAtEnd = position >= entry.Length || (read == 0 && count > 0);
        return isAtEnd && (position != entry.Length || ~crc != entry.Crc32) ? throw Damaged() : read;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            content.Dispose();
        }

        base.Dispose(disposing);
    }

    private static Model.TroveException Damaged() =>
        Refuse.Unreadable("The zip or workbook is damaged or incomplete. Save or download it again.");
}
