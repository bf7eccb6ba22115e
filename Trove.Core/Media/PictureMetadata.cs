using System.Buffers.Binary;
using System.Text;

namespace Trove.Core.Media;

/// <summary>
/// Copies a picture without decoding it, keeping only the blocks that are needed to show it. A location can lie in EXIF, XMP, IPTC,
/// a maker's notes, a preview or a video after the picture's end, so all of those go. The orientation is written afresh.
/// </summary>
internal static class PictureMetadata
{
    private static readonly HashSet<string> PngChunks =
        ["IHDR", "PLTE", "IDAT", "IEND", "tRNS", "gAMA", "cHRM", "sRGB", "iCCP", "cICP", "sBIT", "bKGD", "pHYs", "acTL", "fcTL", "fdAT"];

    private static readonly HashSet<string> WebPChunks = ["VP8 ", "VP8L", "VP8X", "ALPH", "ANIM", "ANMF", "ICCP"];

    /// <summary>Null if the file's blocks cannot be followed to its end.</summary>
    public static byte[]? Strip(byte[] bytes)
    {
        var format = PictureFormat.Of(bytes).Value;
        using var copy = new MemoryStream(bytes.Length);
        try
        {
            Action<byte[], MemoryStream> strip =
                format == PictureFormat.Jpeg ? StripJpeg
                : format == PictureFormat.Png ? StripPng
                : format == PictureFormat.Gif ? StripGif
                : StripWebP;
            strip(bytes, copy);
            return copy.ToArray();
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException or OverflowException)
        {
            return null;
        }
    }

    private static void StripJpeg(byte[] bytes, MemoryStream copy)
    {
        for (var at = 0; bytes[at] != 0xFF || bytes[at + 1] != 0xD9;)
        {
            var marker = bytes[at] == 0xFF ? bytes[at + 1] : 0;
            if (marker is not ((>= 0xC0 and < 0xD0) or (>= 0xDA and < 0xFF)))
            {
                var untilMarker = bytes.AsSpan(at + 1).IndexOf((byte)0xFF) + 1;
                copy.Write(bytes, at, Math.Max(untilMarker, 1));
                at += Math.Max(untilMarker, 1);
                continue;
            }

            var segment = bytes.AsSpan(at, 2 + BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(at + 2)));
            var body = segment[4..];
            if (marker < 0xE0 || body.StartsWith("JFIF\0"u8) || body.StartsWith("ICC_PROFILE\0"u8)
                || (marker == 0xEE && body.StartsWith("Adobe"u8)))
            {
                copy.Write(segment);
            }
            else if (body.StartsWith("Exif\0\0"u8) && OrientationAlone(body) is { } exif)
            {
                copy.Write([0xFF, 0xE1, 0, (byte)(8 + exif.Length), .. "Exif\0\0"u8, .. exif]);
            }

            at += segment.Length;
        }

        copy.Write([0xFF, 0xD9]);
    }

    private static void StripPng(byte[] bytes, MemoryStream copy)
    {
        copy.Write(bytes, 0, 8);
        for (var (at, type) = (8, ""); type != "IEND";)
        {
            var chunk = bytes.AsSpan(at, checked(12 + (int)BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(at))));
            type = Encoding.ASCII.GetString(chunk[4..8]);
            if (PngChunks.Contains(type))
            {
                copy.Write(chunk);
            }
            else if (type == "eXIf" && OrientationAlone(chunk[8..]) is { } exif)
            {
                byte[] upright = [0, 0, 0, (byte)exif.Length, .. "eXIf"u8, .. exif, 0, 0, 0, 0];
                BinaryPrimitives.WriteUInt32BigEndian(upright.AsSpan(^4), Crc32(upright.AsSpan(4..^4)));
                copy.Write(upright);
            }

            at += chunk.Length;
        }
    }

    private static void StripWebP(byte[] bytes, MemoryStream copy)
    {
        const int ExifFlag = 0x08, XmpFlag = 0x04, Flags = 20;
        var (end, lost) = (checked(8 + (int)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(4))), ExifFlag | XmpFlag);
        copy.Write(bytes, 0, 12);
        for (var at = 12; at < end;)
        {
            var length = checked((int)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(at + 4)));
            var chunk = bytes.AsSpan(at, checked(8 + length + (length & 1)));
            if (WebPChunks.Contains(Encoding.ASCII.GetString(chunk[..4])))
            {
                copy.Write(chunk);
            }
            else if (chunk.StartsWith("EXIF"u8) && OrientationAlone(chunk[8..]) is { } exif)
            {
                copy.Write([.. "EXIF"u8, (byte)exif.Length, 0, 0, 0, .. exif]);
                lost = XmpFlag;
            }

            at += chunk.Length;
        }

        var written = copy.GetBuffer().AsSpan();
        BinaryPrimitives.WriteInt32LittleEndian(written[4..], (int)copy.Length - 8);
        written[Flags] &= (byte)(written[12..].StartsWith("VP8X"u8) ? ~lost : 0xFF);
    }

    private static void StripGif(byte[] bytes, MemoryStream copy)
    {
        var at = PictureLayout.FirstGifBlock(bytes);
        copy.Write(bytes, 0, at);
        while (at < bytes.Length && bytes[at] is 0x21 or 0x2C)
        {
            var block = bytes.AsSpan(at..PictureLayout.EndOfGifBlock(bytes, at));
            if (block is [0x2C, ..] or [0x21, 0xF9, ..] || block[3..].StartsWith("NETSCAPE2.0"u8))
            {
                copy.Write(block);
            }

            at += block.Length;
        }

        copy.WriteByte(0x3B);
    }

    /// <summary>An EXIF block with nothing but this one's orientation, or null if it has none.</summary>
    private static byte[]? OrientationAlone(ReadOnlySpan<byte> exif)
    {
        var tiff = exif.StartsWith("Exif\0\0"u8) ? exif[6..] : exif;
        var isBigEndian = tiff.StartsWith("MM"u8);
        var entry = tiff.IndexOf<byte>(isBigEndian ? [0x01, 0x12, 0, 3, 0, 0, 0, 1] : [0x12, 0x01, 3, 0, 1, 0, 0, 0]);
        return entry >= 0 && tiff[entry + (isBigEndian ? 9 : 8)] is >= 1 and <= 8 and var orientation
            ? [.. "MM\0*"u8, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0]
            : null;
    }

    private static uint Crc32(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return ~crc;
    }
}
