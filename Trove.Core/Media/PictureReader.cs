using System.Buffers.Binary;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Memory;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;
using Trove.Core.Text;

namespace Trove.Core.Media;

/// <summary>Checks uploaded pictures and makes their thumbnails. The only class that uses ImageSharp: docs/pictures.md says why.</summary>
internal static class PictureReader
{
    public const int MaxBytes = 25 * Megabyte;
    public const int MaxPixels = 100_000_000;
    public const int ThumbnailSide = 640;

    private const int Megabyte = 1024 * 1024;
    private const int LongestWebPSide = 16_383;

    // A picture at the pixel limit takes 400 MB while it is decoded.
    private static readonly SemaphoreSlim Decoding = new(2);

    private static readonly Configuration Codecs =
        new(new JpegConfigurationModule(), new PngConfigurationModule(), new WebpConfigurationModule(), new GifConfigurationModule())
        {
            MemoryAllocator = MemoryAllocator.Create(new() { MaximumPoolSizeMegabytes = 16, AllocationLimitMegabytes = 512 }),
        };

    /// <summary>Decodes the whole picture, so that what is accepted can also be shown.</summary>
    public static Parsed<Picture> Read(byte[] bytes) => Read(bytes, ThumbnailSide);

    /// <summary>The picture as an upright WebP with no metadata, shrunk where it is longer than <paramref name="longestSide"/>.</summary>
    public static Parsed<byte[]> Render(byte[] bytes, int longestSide)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(longestSide);
        return Read(bytes, Math.Min(longestSide, LongestWebPSide)).Then<byte[]>(picture => picture.Thumbnail);
    }

    /// <summary>Whether the file has too many bytes or pixels, as against being no picture that Trove reads.</summary>
    public static bool IsPastLimit(byte[] bytes) =>
        bytes.Length > MaxBytes
        || (PictureFormat.Of(bytes).Then(format => Measure(format, bytes)) is { Ok: true } size && HasTooManyPixels(size.Value));

    private static Parsed<Picture> Read(byte[] bytes, int longestSide)
    {
        if (bytes.Length > MaxBytes)
        {
            return new Problem($"This file is larger than {MaxBytes / Megabyte} MB, the limit for a picture. Save a smaller copy.");
        }

        return PictureFormat.Of(bytes).Then(format => Measure(format, bytes).Then<Picture>(size =>
        {
            if (HasTooManyPixels(size))
            {
                return new Problem($"This picture has {size.Width} × {size.Height} pixels, and the limit is "
                    + $"{MaxPixels / 1_000_000} megapixels. Save a smaller copy.");
            }

            return PictureLayout.IsWhole(format, bytes) ? Guarded(format, () => Decode(format, bytes, longestSide)) : Damaged(format);
        }));
    }

    private static bool HasTooManyPixels(Size size) => (long)size.Width * size.Height > MaxPixels;

    private static Parsed<Size> Measure(PictureFormat format, byte[] bytes) => Guarded(format, () =>
    {
        using var stream = Open(format, bytes);
        return ((IImageInfoDetector)DecoderFor(format)).Identify(Codecs, stream, CancellationToken.None).Size();
    });

    private static Picture Decode(PictureFormat format, byte[] bytes, int longestSide)
    {
        Decoding.Wait();
        try
        {
            using var stream = Open(format, bytes);
            using var image = Image.Load<Rgba32>(Codecs, stream, DecoderFor(format));
            if (format == PictureFormat.Png && PictureLayout.FindPngChunk(bytes, "eXIf"u8) is { } exif)
            {
                image.Metadata.ExifProfile = new ExifProfile(bytes[exif]);
            }

            var stored = image.Size();
            var orientation = OrientationOf(image);
            var (width, height) = orientation is >= 5 and <= 8 ? new Size(stored.Height, stored.Width) : stored;
            var isReady = format == PictureFormat.WebP && Math.Max(width, height) <= longestSide && IsSmallAndBare(bytes);
            var thumbnail = isReady ? bytes : ToWebP(image, orientation, longestSide);
            return new Picture(format.MimeType, format.Extension, width, height, thumbnail);
        }
        finally
        {
            Decoding.Release();
        }
    }

    /// <summary>Whether a WebP is one lossy frame with no room for metadata. Encoding it again would only cost time and quality.</summary>
    private static bool IsSmallAndBare(byte[] webp) =>
        webp.Length is > 20 and <= Megabyte / 8 && webp.AsSpan(12).StartsWith("VP8 "u8)
        && webp.Length - 20 - BinaryPrimitives.ReadUInt32LittleEndian(webp.AsSpan(16)) is 0 or 1;

    private static byte[] ToWebP(Image<Rgba32> image, ushort orientation, int longestSide)
    {
        image.Metadata.IccProfile = null;
        image.Metadata.IptcProfile = null;
        image.Metadata.XmpProfile = null;
        image.Metadata.ExifProfile = new ExifProfile();
        image.Metadata.ExifProfile.SetValue(ExifTag.Orientation, orientation);

        // Shrinking comes first, as turning makes a second copy of the pixels.
        var scale = Math.Min(1, (double)longestSide / Math.Max(image.Width, image.Height));
        int Scaled(int side) => Math.Max(1, (int)Math.Round(side * scale));
        image.Mutate(pixels => pixels.Resize(Scaled(image.Width), Scaled(image.Height)).AutoOrient());
        image.Metadata.ExifProfile = null;

        using var webp = new MemoryStream();
        image.Save(webp, new WebpEncoder { FileFormat = WebpFileFormatType.Lossy, Quality = 85, Method = WebpEncodingMethod.Level2 });
        return webp.ToArray();
    }

    private static ushort OrientationOf(Image image) =>
        image.Metadata.ExifProfile?.GetValue(ExifTag.Orientation)?.Value ?? ExifOrientationMode.TopLeft;

    private static MemoryStream Open(PictureFormat format, byte[] bytes) =>
        new(format == PictureFormat.WebP ? PictureLayout.StillOfWebP(bytes) : bytes, writable: false);

    // A PNG's metadata is skipped because its compressed text can unpack to gigabytes.
    private static IImageDecoder DecoderFor(PictureFormat format) =>
        format == PictureFormat.Jpeg ? new JpegDecoder()
        : format == PictureFormat.Png ? new PngDecoder { IgnoreMetadata = true }
        : format == PictureFormat.Gif ? new GifDecoder { IgnoreMetadata = true, DecodingMode = FrameDecodingMode.First }
        : new WebpDecoder();

    private static Parsed<T> Guarded<T>(PictureFormat format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception)
        {
            // On damaged input the codecs throw index, argument and null errors as well as their own.
            return Damaged(format);
        }
    }

    private static Problem Damaged(PictureFormat format) =>
        new($"This {format.Name} picture is cut off or damaged. Add it again from the original, or save a new copy of it.");
}
