using System.Buffers.Binary;

namespace Trove.Core.Media;

/// <summary>Walks the blocks of a picture file without decoding any pixels.</summary>
internal static class PictureLayout
{
    private const int RiffHeader = 12;
    private const int FrameHeader = 16;

    /// <summary>Whether the file runs to its end. The decoders would fill in what is missing with grey, and say nothing.</summary>
    public static bool IsWhole(PictureFormat format, ReadOnlySpan<byte> bytes) =>
        format == PictureFormat.Jpeg ? JpegEnds(bytes)
        : format == PictureFormat.Png ? FindPngChunk(bytes, "IEND"u8) is not null
        : format == PictureFormat.Gif ? GifEnds(bytes)
        : BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]) <= bytes.Length - 8;

    /// <summary>Where the contents of a PNG's first chunk of this type lie.</summary>
    public static Range? FindPngChunk(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> type)
    {
        for (var at = 8; at + 12 <= bytes.Length;)
        {
            var length = BinaryPrimitives.ReadUInt32BigEndian(bytes[at..]);
            if (length > bytes.Length - at - 12)
            {
                break;
            }

            if (bytes[(at + 4)..].StartsWith(type))
            {
                return (at + 8)..(at + 8 + (int)length);
            }

            at += 12 + (int)length;
        }

        return null;
    }

    /// <summary>An animated WebP's first frame as a file of its own, since the decoder reads only stills. A still stays as is.</summary>
    public static byte[] StillOfWebP(byte[] bytes)
    {
        for (var at = RiffHeader; at + 8 <= bytes.Length;)
        {
            var length = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(at + 4));
            if (length > bytes.Length - at - 8)
            {
                break;
            }

            if (bytes.AsSpan(at).StartsWith("ANMF"u8) && length > FrameHeader)
            {
                return Still(bytes.AsSpan(at + 8, (int)length));
            }

            at += 8 + (int)(length + (length & 1));
        }

        return bytes;
    }

    public static int FirstGifBlock(ReadOnlySpan<byte> bytes) => bytes.Length > 13 ? 13 + GifPalette(bytes[10]) : int.MaxValue;

    public static int EndOfGifBlock(ReadOnlySpan<byte> bytes, int at)
    {
        var isFrame = bytes[at] == 0x2C;
        at += isFrame && at + 9 < bytes.Length ? 11 + GifPalette(bytes[at + 9]) : isFrame ? 11 : 2;
        while (at < bytes.Length && bytes[at] != 0)
        {
            at += bytes[at] + 1;
        }

        return at + 1;
    }

    private static byte[] Still(ReadOnlySpan<byte> frame)
    {
        var size = frame[6..12];
        var chunks = frame[FrameHeader..];
        byte[] still = chunks.StartsWith("ALPH"u8)
            ? [.. "RIFF\0\0\0\0WEBPVP8X"u8, 10, 0, 0, 0, 0x10, 0, 0, 0, .. size, .. chunks]
            : [.. "RIFF\0\0\0\0WEBP"u8, .. chunks];
        BinaryPrimitives.WriteInt32LittleEndian(still.AsSpan(4), still.Length - 8);
        return still;
    }

    private static bool JpegEnds(ReadOnlySpan<byte> bytes)
    {
        // Segments are stepped over, since one may hold a preview with an end mark of its own. Phones put more data after the real one.
        for (var at = 2; at + 1 < bytes.Length;)
        {
            var marker = bytes[at] == 0xFF ? bytes[at + 1] : 0;
            if (marker == 0xD9)
            {
                return true;
            }

            var hasLength = marker is (>= 0xC0 and < 0xD0) or (>= 0xDA and < 0xFF);
            at += hasLength && at + 4 <= bytes.Length ? 2 + BinaryPrimitives.ReadUInt16BigEndian(bytes[(at + 2)..]) : 1;
        }

        return false;
    }

    private static bool GifEnds(ReadOnlySpan<byte> bytes)
    {
        var hasFrame = false;
        var at = FirstGifBlock(bytes);
        while (at < bytes.Length && bytes[at] is 0x21 or 0x2C)
        {
            hasFrame |= bytes[at] == 0x2C;
            at = EndOfGifBlock(bytes, at);
        }

        return hasFrame && at <= bytes.Length;
    }

    private static int GifPalette(byte flags) => flags >= 0x80 ? 6 << (flags & 7) : 0;
}
