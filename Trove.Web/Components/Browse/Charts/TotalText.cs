using System.Globalization;
using System.Text.RegularExpressions;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Units;
using Trove.Web.Components.Browse.Results;

namespace Trove.Web.Components.Browse.Charts;

internal static partial class TotalText
{
    /// <summary>A sum, a mean or an extreme, rounded for reading. Converted money is marked ≈.</summary>
    public static string Of(FieldTotal total, decimal? figure)
    {
        if (figure is not { } exact)
        {
            return "–";
        }

        // Dividing by a one with every decimal place drops trailing zeros.
        var rounded = Math.Round(exact, DecimalsFor(exact, total.Unit)) / 1.0000000000000000000000000000m;
        var text = total.Unit is { } unit
            ? new Quantity(rounded, unit).Display(CultureInfo.CurrentCulture)
            : rounded.ToString(CardFields.IsYear(total.Field) ? "0" : "#,0.############################", CultureInfo.CurrentCulture);
        return total.IsApproximate ? $"≈ {text}" : text;
    }

    /// <summary>Whether the sum says more than the mean. It does not for years, ratings, ranks or voltages.</summary>
    public static bool Adds(FieldTotal total) =>
        !CardFields.IsYear(total.Field) && !CardFields.IsRating(total.Field) && !Position().IsMatch(total.Field.Label)
        && total.Unit?.Category.Name is null or "currency" or "count" or "mass" or "volume" or "length" or "area" or "time" or "data";

    /// <summary>
    /// The total that says what the matches are worth: a total value if there is one, or else the first price.
    /// Where stock is counted, a price is that of one piece, and its sum says nothing.
    /// </summary>
    public static FieldTotal? Worth(IEnumerable<FieldTotal> totals, IEnumerable<Schema> schemas) => totals
        .Where(total => total is { Unit.Category.IsMoney: true, Sum: not null, Count: > 0 } && Adds(total))
        .Where(total => WholeValue().IsMatch(total.Field.Label)
            || !schemas.Any(schema => schema.Definition.Stock is not null && schema.Definition.Find(total.Field.Name) is not null))
        .OrderBy(total => !WholeValue().IsMatch(total.Field.Label))
        .FirstOrDefault();

    [GeneratedRegex(@"\b(total|value|worth)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WholeValue();

    [GeneratedRegex(@"\b(rank|average|mean|age|per|unit|each)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Position();

    // Two decimals, or three significant digits of something as small as 0.0047 µF.
    private static int DecimalsFor(decimal figure, Unit? unit) => figure == 0 || Math.Abs(figure) >= 1 || unit?.Category.IsMoney == true
        ? 2
        : Math.Min(28, 2 - (int)Math.Floor(Math.Log10((double)Math.Abs(figure))));
}
