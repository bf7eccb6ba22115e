using System.Globalization;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>A score: stars, in halves, or any number on its scale. The scale is 0 to 5 unless set.</summary>
public sealed class RatingField : NumberField
{
    private const int MostStars = 20;

    internal RatingField(FieldSpec spec)
        : base(spec, new NumberLimits(spec.Settings.Number("rating_min") ?? 0, spec.Settings.Number("rating_max") ?? 5)) =>
        ShowsStars = Settings.Text("rating_style") != "number" && Limits is { Min: >= 0, Max: <= MostStars };

    /// <summary>False for the style <c>number</c>, and for a scale that a row of stars cannot show.</summary>
    public bool ShowsStars { get; }

    private protected override IEnumerable<string> CheckOwnSettings() =>
    [
        .. Settings.ExpectNumbers("rating_min", "rating_max"),
        .. Settings.Expect(["rating_style"], "stars or number", style => JsonInput.Text(style) is "stars" or "number"),
        .. Limits.CheckOrder(),
    ];

    internal override string DisplayOne(FieldValue value, CultureInfo culture) => string.Create(culture, $"{Of(value)} / {Limits.Max}");

    private protected override Parsed<FieldValue> CheckNumber(NumberValue value) => !ShowsStars || value.Number % 0.5m == 0
        ? value
        : new Problem($"{value.Number.ToString(CultureInfo.InvariantCulture)} is not a whole or half star.");
}
