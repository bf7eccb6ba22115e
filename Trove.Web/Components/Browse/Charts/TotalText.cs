using System.Globalization;
using Trove.Core.Search;
using Trove.Core.Units;

namespace Trove.Web.Components.Browse.Charts;

internal static class TotalText
{
    /// <summary>A sum, a mean or an extreme, rounded for reading. Converted money is marked ≈.</summary>
    public static string Of(FieldTotal total, decimal? figure)
    {
        if (figure is not { } exact)
        {
            return "–";
        }

        var rounded = Math.Round(exact, DecimalsFor(exact, total.Unit));
        var text = total.Unit is { } unit
            ? new Quantity(rounded / 1.0000000000000000000000000000m, unit).Display(CultureInfo.CurrentCulture)
            : rounded.ToString(IsYear(total) ? "0" : "#,0.############################", CultureInfo.CurrentCulture);
        return total.IsApproximate ? $"≈ {text}" : text;
    }

    /// <summary>Years, ratings and temperatures have a mean, but their sum means nothing.</summary>
    public static bool Adds(FieldTotal total) =>
        !IsYear(total) && !Results.CardFields.IsRating(total.Field) && total.Unit?.Category.Name != "temperature";

    private static bool IsYear(FieldTotal total) => Results.CardFields.IsYear(total.Field);

    // Two decimals, or three significant digits of something as small as 0.0047 µF.
    private static int DecimalsFor(decimal figure, Unit? unit) => figure == 0 || Math.Abs(figure) >= 1 || unit?.Category.IsMoney == true
        ? 2
        : Math.Min(28, 2 - (int)Math.Floor(Math.Log10((double)Math.Abs(figure))));
}
