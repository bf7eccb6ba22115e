namespace Trove.Core.Transfer.Exporting;

/// <summary>
/// Holds what the synchronous zip, XML and JSON writers produce until it is passed on asynchronously.
/// Each writer is an iterator that yields its progress after every small step, which is when this can be drained.
/// </summary>
internal sealed class Spool : Stream
{
    public const int BlockSize = 1 << 16;

    private readonly MemoryStream held = new();

    public bool IsFull => held.Length >= BlockSize;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public async Task DrainAsync(Stream destination, CancellationToken cancel)
    {
        await destination.WriteAsync(held.GetBuffer().AsMemory(0, (int)held.Length), cancel).ConfigureAwait(false);
        held.SetLength(0);
    }

    public override void Write(byte[] buffer, int offset, int count) => held.Write(buffer, offset, count);

    public override void Write(ReadOnlySpan<byte> buffer) => held.Write(buffer);

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        held.Dispose();
        base.Dispose(disposing);
    }
}
