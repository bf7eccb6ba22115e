using System.Globalization;
using System.Text;
using QRCoder;

namespace Trove.Core.Templates;

/// <summary>A QR code as an SVG path, in a square of <paramref name="Side"/> modules that includes the quiet margin.</summary>
public sealed record QrCode(int Side, string Path)
{
    public static QrCode Of(Uri address)
    {
        using var code = QRCodeGenerator.GenerateQrCode(address.AbsoluteUri, QRCodeGenerator.ECCLevel.M);
        var path = new StringBuilder();
        foreach (var (y, row) in code.ModuleMatrix.Index())
        {
            // One rectangle for each run of dark modules.
            for (var (x, start) = (0, 0); x < row.Length; x++)
            {
                if (!row[x])
                {
                    path.Append(x > start ? string.Create(CultureInfo.InvariantCulture, $"M{start} {y}h{x - start}v1H{start}z") : "");
                    start = x + 1;
                }
            }
        }

        return new QrCode(code.ModuleMatrix.Count, path.ToString());
    }

    /// <summary>A whole SVG file, black on white.</summary>
    public string ToSvg() => string.Create(
        CultureInfo.InvariantCulture,
        $"""
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Side} {Side}" shape-rendering="crispEdges">
        <path d="M0 0h{Side}v{Side}H0z" fill="#fff"/><path d="{Path}"/></svg>
        """);
}
