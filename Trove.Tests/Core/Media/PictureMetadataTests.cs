using CsCheck;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.Metadata.Profiles.Xmp;
using Trove.Core.Media;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Media;

public class PictureMetadataTests
{
    private static readonly byte[] Place = [.. "Under the third oak"u8];

    [Theory]
    [InlineData("jpeg")]
    [InlineData("png")]
    [InlineData("webp")]
    [InlineData("gif")]
    public void A_stripped_picture_looks_the_same_and_does_not_say_where_it_was_taken(string format)
    {
        var original = Tagged(format);

        var stripped = PictureMetadata.Strip([.. original, .. Place]);

        Assert.True(original.AsSpan().IndexOf(Place) >= 0);
        Assert.Equal(-1, stripped.AsSpan().IndexOf(Place));
        Assert.False(TestPictures.HasGps(stripped));
        var (before, after) = (PictureReader.Read(original).Value, PictureReader.Read(stripped).Value);
        Assert.Equal((before.MimeType, 64, 48), (after.MimeType, after.Width, after.Height));
        Assert.Equal(before.Thumbnail, after.Thumbnail);
    }

    [Fact]
    public void A_picture_with_no_tags_keeps_every_byte() => Assert.All(
        [TestPictures.Jpeg(), TestPictures.Cmyk(), TestPictures.Transparent(), TestPictures.WebP(), TestPictures.Gif()],
        picture => Assert.Equal(picture, PictureMetadata.Strip(picture)));

    [Fact]
    public void A_damaged_file_gives_no_copy_or_one_that_is_no_longer()
    {
        byte[][] pictures = [Tagged("jpeg"), Tagged("png"), Tagged("webp"), Tagged("gif")];
        Gen.Select(Gen.Int[0, 3], Gen.Int[12, 400], Gen.Byte).Sample(
            (which, at, value) =>
            {
                var damaged = pictures[which].ToArray();
                damaged[Math.Min(at, damaged.Length - 1)] = value;
                return (PictureMetadata.Strip(damaged)?.Length ?? 0) <= damaged.Length;
            },
            seed: "0000000000a1",
            iter: 2_000);
    }

    private static byte[] Tagged(string format)
    {
        if (format == "gif")
        {
            return [.. TestPictures.Gif()[..^1], 0x21, 0xFE, (byte)Place.Length, .. Place, 0, 0x3B];
        }

        using var image = Image.Load(TestPictures.Oriented(6));
        image.Metadata.ExifProfile.SetValue(ExifTag.GPSLatitude, [new Rational(48), new Rational(51), new Rational(30)]);
        image.Metadata.ExifProfile.SetValue(ExifTag.ImageDescription, "Under the third oak");
        image.Metadata.XmpProfile = new XmpProfile([.. "<place>"u8, .. Place, .. "</place>"u8]);
        using var file = new MemoryStream();
        image.Save(file, format switch { "jpeg" => new JpegEncoder(), "png" => new PngEncoder(), _ => (IImageEncoder)new WebpEncoder() });
        return file.ToArray();
    }
}
