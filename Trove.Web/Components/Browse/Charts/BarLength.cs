using System.Globalization;

namespace Trove.Web.Components.Browse.Charts;

internal static class BarLength
{
    /// <summary>Sets the CSS variable <c>--length</c>. A bar that counts anything at all stays visible.</summary>
    public static string Style(int count, int greatest) => count == 0
        ? "--length: 0"
        : string.Create(CultureInfo.InvariantCulture, $"--length: max(2px, {100.0 * count / greatest:0.#}%)");
}
