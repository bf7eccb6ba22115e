using System.Text;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;
using Trove.Core.Media;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Media;

public class PictureReaderTests
{
    private const string Upright = "red green blue white";

    private static readonly Dictionary<string, Func<byte[]>> Samples = new()
    {
        ["JPEG"] = () => TestPictures.Jpeg(),
        ["PNG"] = () => TestPictures.Png(),
        ["WebP"] = () => TestPictures.WebP(),
        ["GIF"] = () => TestPictures.Gif(),
        ["JPEG with tags"] = TestPictures.WithGps,
        ["CMYK"] = TestPictures.Cmyk,
        ["animated WebP"] = TestPictures.AnimatedWebP,
        ["animated GIF"] = TestPictures.AnimatedGif,
    };

    public static TheoryData<string> SampleNames => [.. Samples.Keys];

    public static TheoryData<int> Orientations => [.. Enumerable.Range(1, 8)];

    [Theory]
    [InlineData("JPEG", "image/jpeg", ".jpg")]
    [InlineData("PNG", "image/png", ".png")]
    [InlineData("WebP", "image/webp", ".webp")]
    [InlineData("GIF", "image/gif", ".gif")]
    public void The_kind_is_told_from_the_content(string sample, string mimeType, string extension)
    {
        var picture = Read(Samples[sample]());

        Assert.Equal((mimeType, extension, 64, 48), (picture.MimeType, picture.Extension, picture.Width, picture.Height));
        Assert.Equal("image/webp", Image.DetectFormat(picture.Thumbnail).DefaultMimeType);
        Assert.Equal(Upright, Quarters(picture.Thumbnail));
    }

    [Theory]
    [MemberData(nameof(Orientations))]
    public void Every_orientation_comes_out_upright(int orientation)
    {
        byte[][] files = [TestPictures.Oriented(orientation), TestPictures.Oriented(orientation, new PngEncoder())];
        foreach (var picture in files.Select(Read))
        {
            Assert.Equal((64, 48), (picture.Width, picture.Height));
            Assert.Equal(new Size(64, 48), Image.Identify(picture.Thumbnail).Size());
            Assert.Equal(Upright, Quarters(picture.Thumbnail));
        }
    }

    [Theory]
    [InlineData(1280, 720, 640, 360)]
    [InlineData(300, 900, 213, 640)]
    [InlineData(3000, 1, 640, 1)]
    [InlineData(1, 1, 1, 1)]
    public void A_thumbnail_is_shrunk_to_fit_and_never_enlarged(int width, int height, int smallWidth, int smallHeight)
    {
        var picture = Read(TestPictures.Png(width, height));

        Assert.Equal((width, height), (picture.Width, picture.Height));
        Assert.Equal(new Size(smallWidth, smallHeight), Image.Identify(picture.Thumbnail).Size());
    }

    [Fact]
    public void A_small_WebP_is_its_own_thumbnail_unless_it_carries_anything_else()
    {
        var bare = Read(TestPictures.Png()).Thumbnail;
        byte[] trailed = [.. bare, .. "EXIF\u0004\0\0\0here"u8];

        Assert.Same(bare, Read(bare).Thumbnail);
        Assert.Equal(-1, Read(trailed).Thumbnail.AsSpan().IndexOf("here"u8));
        Assert.Equal(new Size(32, 24), Image.Identify(PictureReader.Render(bare, 32).Value).Size());
    }

    [Fact]
    public void A_picture_is_rendered_upright_at_another_size()
    {
        var webp = PictureReader.Render(TestPictures.Oriented(6), 32).Value;

        Assert.Equal(new Size(32, 24), Image.Identify(webp).Size());
        Assert.Equal(Upright, Quarters(webp));
    }

    [Fact]
    public void Inks_become_true_colours() => Assert.Equal("red blue red blue", Quarters(Read(TestPictures.Cmyk()).Thumbnail));

    [Fact]
    public void Transparency_is_kept() =>
        Assert.Equal("red green blue clear", Quarters(Read(TestPictures.Transparent(900, 700)).Thumbnail));

    [Theory]
    [InlineData("animated GIF")]
    [InlineData("animated WebP")]
    public void An_animation_shows_its_first_frame(string sample) =>
        Assert.StartsWith("red ", Quarters(Read(Samples[sample]()).Thumbnail));

    [Fact]
    public void A_thumbnail_does_not_say_where_the_photo_was_taken()
    {
        var photo = TestPictures.WithGps();

        Assert.True(TestPictures.HasGps(photo));
        Assert.Null(Image.Identify(Read(photo).Thumbnail).Metadata.ExifProfile);
        Assert.DoesNotContain("EXIF", Encoding.Latin1.GetString(PictureReader.Render(photo, 1600).Value));
    }

    [Fact]
    public void A_video_that_a_phone_put_after_the_photo_does_no_harm() =>
        Assert.Equal(Upright, Quarters(Read([.. TestPictures.Jpeg(), .. "\0\0\0\u0018ftypmp42"u8]).Thumbnail));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("Milk, eggs, flour\n", "holds text")]
    [InlineData("BMW parts\n", "holds text")]
    [InlineData("\0\0\0\u0018ftypheic\0\0\0\0mif1heic", "HEIC")]
    [InlineData("\0\0\0\u0018ftypmif1\0\0\0\0mif1avif", "AVIF")]
    [InlineData("II*\0\b\0\0\0", "TIFF")]
    [InlineData("MM\0*\0\0\0\b", "TIFF")]
    [InlineData("BM6\0\0\0\0\0", "BMP")]
    [InlineData("<?xml version=\"1.0\"?>\n<svg/>", "SVG")]
    [InlineData("%PDF-1.7\n", "PDF")]
    [InlineData("PK\u0003\u0004", "not a picture")]
    public void Another_kind_of_file_is_refused_by_name(string content, string named)
    {
        var bytes = Encoding.Latin1.GetBytes(content);

        Assert.Contains(named, PictureReader.Read(bytes).Problem);
        Assert.False(PictureReader.IsPastLimit(bytes));
    }

    [Fact]
    public void A_picture_past_the_pixel_limit_is_refused_from_its_header()
    {
        var bytes = TestPictures.PastPixelLimit();

        Assert.Contains("20000 × 20000 pixels, and the limit is 100 megapixels", PictureReader.Read(bytes).Problem);
        Assert.True(PictureReader.IsPastLimit(bytes));
    }

    [Fact]
    public void The_size_limit_is_exact()
    {
        var bytes = TestPictures.Jpeg();
        Array.Resize(ref bytes, PictureReader.MaxBytes);
        Assert.True(PictureReader.Read(bytes).Ok);
        Assert.False(PictureReader.IsPastLimit(bytes));

        Array.Resize(ref bytes, PictureReader.MaxBytes + 1);
        Assert.Contains("25 MB", PictureReader.Read(bytes).Problem);
        Assert.True(PictureReader.IsPastLimit(bytes));
    }

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void A_file_cut_off_is_refused(string sample)
    {
        var bytes = Samples[sample]();

        Assert.All([12, bytes.Length / 3, bytes.Length - 10, bytes.Length - 2],
            length => Assert.Contains("cut off", PictureReader.Read(bytes[..length]).Problem));
    }

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void A_damaged_file_gives_a_sound_thumbnail_or_a_sentence(string sample)
    {
        var random = new Random(7);
        var original = Samples[sample]();
        for (var round = 0; round < 60; round++)
        {
            byte[] bytes = [.. original];
            for (var changes = random.Next(1, 5); changes > 0; changes--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            var result = PictureReader.Read(bytes);
            if (result.Ok)
            {
                Assert.InRange(Image.Identify(result.Value.Thumbnail).Width, 1, PictureReader.ThumbnailSide);
            }
            else
            {
                Assert.StartsWith("This ", result.Problem);
            }
        }
    }

    private static Picture Read(byte[] bytes)
    {
        var result = PictureReader.Read(bytes);
        Assert.Null(result.Problem);
        return result.Value;
    }

    private static string Quarters(byte[] webp)
    {
        using var image = Image.Load<Rgba32>(webp);
        return string.Join(' ', Enumerable.Range(0, 4).Select(quarter =>
            image[image.Width * (1 + (quarter % 2 * 2)) / 4, image.Height * (1 + (quarter / 2 * 2)) / 4] switch
            {
                { A: < 10 } => "clear",
                { R: > 220, G: < 35, B: < 35 } => "red",
                { R: < 35, G: > 220, B: < 35 } => "green",
                { R: < 35, G: < 35, B: > 220 } => "blue",
                { R: > 220, G: > 220, B: > 220 } => "white",
                var other => other.ToHex(),
            }));
    }
}
