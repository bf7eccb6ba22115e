using System.IO.Compression;
using System.Text;
using Trove.Core;
using Trove.Core.Model;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace Trove.Tests.Support;

public static class TestPdfs
{
    /// <summary>A PDF with one line on each page.</summary>
    public static byte[] Of(params string[] pages)
    {
        using var builder = new PdfDocumentBuilder();
        var font = builder.AddStandard14Font(Standard14Font.Helvetica);
        foreach (var line in pages)
        {
            builder.AddPage(595, 842).AddText(line, 12, new PdfPoint(50, 780), font);
        }

        return builder.Build();
    }

    /// <summary>A small PDF whose one page unpacks to a word and so many spaces. Readers rebuild its missing table of objects.</summary>
    public static byte[] Padded(string word, int spaces)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            zlib.Write(Encoding.ASCII.GetBytes($"BT /F 12 Tf 9 9 Td ({word}) Tj ET".PadRight(spaces)));
        }

        return Encoding.Latin1.GetBytes($"""
            %PDF-1.4
            1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj
            2 0 obj << /Type /Pages /Count 1 /Kids [3 0 R] >> endobj
            3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 99 99] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >> endobj
            5 0 obj << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> endobj
            4 0 obj << /Filter /FlateDecode /Length {packed.Length} >>
            stream
            {Encoding.Latin1.GetString(packed.ToArray())}
            endstream
            endobj
            trailer << /Size 6 /Root 1 0 R >>
            %%EOF
            """);
    }

    /// <summary>A PDF that asks for a password.</summary>
    public static byte[] Encrypted()
    {
        var key = new string('a', 64);
        var trailer = $"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >> /Root";
        return Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(Of("Secret")).Replace("/Root", trailer));
    }

    public static Task<Attachment> Attach(this TroveLibrary library, Item item, byte[] bytes, string name) =>
        library.Attachments.AddAsync(Actor.Local, item.Uuid, new MemoryStream(bytes), name);
}
