using System.Buffers.Binary;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace Trove.Tests.Support;

/// <summary>Small picture files. Upright, their quarters are red and green above, blue and white below.</summary>
internal static class TestPictures
{
    public static byte[] Jpeg(int width = 64, int height = 48) => Save(Quarters(width, height), new JpegEncoder { Quality = 90 });

    public static byte[] Png(int width = 64, int height = 48) => Save(Quarters(width, height), new PngEncoder());

    public static byte[] WebP(int width = 64, int height = 48) => Save(Quarters(width, height), new WebpEncoder());

    public static byte[] Gif(int width = 64, int height = 48) => Save(Quarters(width, height), new GifEncoder());

    /// <summary>A PNG whose last quarter is clear.</summary>
    public static byte[] Transparent(int width = 64, int height = 48) => Save(Quarters(width, height, Color.Transparent), new PngEncoder());

    /// <summary>A JPEG that says where it was taken.</summary>
    public static byte[] WithGps()
    {
        var image = Quarters(64, 48);
        image.Metadata.ExifProfile = new ExifProfile();
        image.Metadata.ExifProfile.SetValue(ExifTag.GPSLatitudeRef, "N");
        image.Metadata.ExifProfile.SetValue(ExifTag.GPSLatitude, [new Rational(48), new Rational(51), new Rational(30)]);
        return Save(image, new JpegEncoder());
    }

    public static bool HasGps(byte[] picture) => Image.Identify(picture).Metadata.ExifProfile?.GetValue(ExifTag.GPSLatitude) is not null;

    /// <summary>A picture of 64 by 48 stored as a camera would for this EXIF orientation, 1 to 8; a JPEG unless told otherwise.</summary>
    public static byte[] Oriented(int orientation, IImageEncoder encoder = null)
    {
        var image = Quarters(64, 48);
        var turn = orientation switch { 3 or 4 => 180, 6 or 7 => 270, 5 or 8 => 90, _ => 0 };
        var flip = orientation is 2 or 4 or 5 or 7 ? FlipMode.Horizontal : FlipMode.None;
        image.Mutate(pixels => pixels.RotateFlip((RotateMode)turn, flip));
        image.Metadata.ExifProfile = new ExifProfile();
        image.Metadata.ExifProfile.SetValue(ExifTag.Orientation, (ushort)orientation);
        return Save(image, encoder ?? new JpegEncoder { Quality = 90 });
    }

    /// <summary>A small JPEG whose header claims 20,000 by 20,000 pixels.</summary>
    public static byte[] PastPixelLimit()
    {
        var bytes = Jpeg();
        var frame = bytes.AsSpan().IndexOf<byte>([0xFF, 0xC0]);
        BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(frame + 5), 20_000);
        BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(frame + 7), 20_000);
        return bytes;
    }

    /// <summary>How an iPhone's photo begins.</summary>
    public static byte[] Heic() => [.. "\0\0\0\u0018ftypheic\0\0\0\0mif1heic"u8];

    /// <summary>A JPEG in printer's inks, red on the left and blue on the right.</summary>
    public static byte[] Cmyk() => Convert.FromBase64String("""
        /9j/7gAOQWRvYmUAZAAAAAAC/9sAQwADAgIDAgIDAwMDBAMDBAUIBQUEBAUKBwcGCAwKDAwLCgsLDQ4SEA0OEQ4LCxAWEBETFBUVFQwPFxgWFBgSFBUU/9sA
        QwEDBAQFBAUJBQUJFA0LDRQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQU/8AAFAgAEAAgBAERAAIRAQMRAQQRAP/E
        ABcAAQEBAQAAAAAAAAAAAAAAAAAHCAn/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/8QAFgEBAQEAAAAAAAAAAAAAAAAAAAkH/8QAFBEBAAAAAAAAAAAAAAAAAAAA
        AP/aAA4EAQACEQMRBAAAPwDRDc0qnVMAX1DdY0AECXIRyABfUN1jQAf/2Q==
        """);

    /// <summary>Two frames: red on the left, then all blue.</summary>
    public static byte[] AnimatedGif() => Convert.FromBase64String("""
        R0lGODlhIAAQAPAAAP8AAAAAACH5BAEKAAEAIf8LTkVUU0NBUEUyLjADAQAAACH/C0ltYWdlTWFnaWNrDWdhbW1hPTAuNDU0NTUALAAAAAAgABAAAAIrhI8J
        we0flDywtjmtxVJXrngQmIgPiZgOSqkMa7gvLEe0DC/47ea1v2PVCgAh+QQACgAAACH/C0ltYWdlTWFnaWNrDWdhbW1hPTAuNDU0NTUALAAAAAAgABAAgAAA
        /////wIUhI+py+0Po5y02ouz3rz7D4biSBUAOw==
        """);

    /// <summary>Two frames: red on the left, then all blue.</summary>
    public static byte[] AnimatedWebP() => Convert.FromBase64String("""
        UklGRsgAAABXRUJQVlA4WAoAAAACAAAAHwAADwAAQU5JTQYAAAD/////AABBTk1GSAAAAAAAAAAAAA8AAA8AAGQAAAJWUDggMAAAANABAJ0BKhAAEAACADQl
        oAJ0ugH4AAOwAP7wxAv/ILlhdcjX/yA/5Af8gP/48gAAAEFOTUZMAAAAAAAAAAAAHwAADwAAZAAAAFZQOCA0AAAAVAIAnQEqIAAQAD6ROJdHgwCAAAEglAF2
        AFpIAP71WL//c4H/+zgf/7OB/HX9eqWuTfJsAA==
        """);

    private static Image<Rgba32> Quarters(int width, int height, Color? last = null)
    {
        Color[] colours = [Color.Red, Color.Lime, Color.Blue, last ?? Color.White];
        var image = new Image<Rgba32>(width, height);
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                image[x, y] = colours[(2 * y / height * 2) + (2 * x / width)];
            }
        }

        return image;
    }

    private static byte[] Save(Image image, IImageEncoder encoder)
    {
        using (image)
        {
            using var file = new MemoryStream();
            image.Save(file, encoder);
            return file.ToArray();
        }
    }
}
