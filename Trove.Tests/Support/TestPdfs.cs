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
