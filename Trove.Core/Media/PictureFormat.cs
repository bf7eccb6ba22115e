using Trove.Core.Text;

namespace Trove.Core.Media;

/// <summary>A kind of picture file that Trove reads, told from a file's first bytes and never from its name.</summary>
internal sealed record PictureFormat(string Name, string MimeType, string Extension)
{
    public static readonly PictureFormat Jpeg = new("JPEG", "image/jpeg", ".jpg");
    public static readonly PictureFormat Png = new("PNG", "image/png", ".png");
    public static readonly PictureFormat WebP = new("WebP", "image/webp", ".webp");
    public static readonly PictureFormat Gif = new("GIF", "image/gif", ".gif");

    public static Parsed<PictureFormat> Of(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xD8, 0xFF, ..] => Jpeg,
        [0x89, ..] when Has(bytes, 1, "PNG\r\n\u001a\n"u8) => Png,
        _ when Has(bytes, 0, "RIFF"u8) && Has(bytes, 8, "WEBP"u8) => WebP,
        _ when Has(bytes, 0, "GIF87a"u8) || Has(bytes, 0, "GIF89a"u8) => Gif,
        _ => new Problem(Refusal(bytes[..Math.Min(bytes.Length, 1024)])),
    };

    private static string Refusal(ReadOnlySpan<byte> head) => head switch
    {
        [] => "The file is empty. Choose the picture again.",
        _ when HasBrand(head, "avif"u8) || HasBrand(head, "avis"u8) => NotRead("an AVIF picture"),
        _ when HasBrand(head, "heic"u8) || HasBrand(head, "mif1"u8) || HasBrand(head, "msf1"u8) =>
            NotRead("a HEIC picture") + " An iPhone takes JPEGs under Settings > Camera > Formats > Most Compatible.",
        _ when Has(head, 0, "II*\0"u8) || Has(head, 0, "MM\0*"u8) => NotRead("a TIFF or camera raw picture"),
        _ when Has(head, 0, "BM"u8) && head.Contains((byte)0) => NotRead("a BMP picture"),
        _ when Has(head, 0, "%PDF-"u8) => "This is a PDF document, not a picture. Save the page that you want as JPEG or PNG.",
        _ when head.IndexOf("<svg"u8) >= 0 && head.IndexOf("<html"u8) < 0 => NotRead("an SVG drawing"),
        _ when !head.ContainsAnyInRange((byte)0, (byte)8) => "This file holds text, not a picture. Choose a JPEG, PNG, WebP or GIF file.",
        _ => "This file is not a picture that Trove knows. Choose a JPEG, PNG, WebP or GIF file.",
    };

    private static string NotRead(string kind) => $"This is {kind}, which Trove cannot read. Save it as JPEG or PNG and add that.";

    private static bool HasBrand(ReadOnlySpan<byte> head, ReadOnlySpan<byte> brand) =>
        Has(head, 4, "ftyp"u8) && head[..Math.Min(head.Length, 48)].IndexOf(brand) >= 0;

    private static bool Has(ReadOnlySpan<byte> bytes, int at, ReadOnlySpan<byte> mark) =>
        bytes.Length >= at && bytes[at..].StartsWith(mark);
}
