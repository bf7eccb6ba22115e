using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Web.Components.Browse.Facets;

/// <summary>The boxes of a range follow the browser's locale. A query does not, so that its address means the same to everyone.</summary>
internal static partial class RangeEnds
{
    private static readonly string[] Periods = ["yyyy", "yyyy-MM", "yyyy-MM-dd"];

    // The facet's own field would refuse a number past its limits, which is a fine end for a range.
    private static readonly Field AnyNumber = FieldType.All.Single(type => type.Name == "float").Create("", "", JsonElement.Parse("{}"));

    /// <summary>Rewrites the number in what was typed. The rest, a unit or a mistake, passes as it is for the search to judge.</summary>
    public static string ToQuery(string typed, CultureInfo culture) => Digits().Replace(
        typed,
        digits => AnyNumber.Parse(digits.Value, TextStyle.Of(culture)) is { Ok: true } read ? AnyNumber.Format(read.Value) : digits.Value,
        count: 1);

    public static string ToBox(string? end, CultureInfo culture) =>
        end?.Replace(".", culture.NumberFormat.NumberDecimalSeparator, StringComparison.Ordinal) ?? "";

    /// <summary>Where an end lies along its facet, if it is a bare number or a date.</summary>
    public static decimal? Position(string? end, Field field)
    {
        if (field.IndexKind == IndexKind.Moment)
        {
            return DateOnly.TryParseExact(end, Periods, CultureInfo.InvariantCulture, default, out var day) ? day.DayNumber : null;
        }

        return decimal.TryParse(end, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    [GeneratedRegex(@"[.,]?[0-9](?:[.,'’\s]?[0-9])*")]
    private static partial Regex Digits();
}
