using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>The least and greatest number that a field takes.</summary>
public sealed record NumberLimits(decimal? Min, decimal? Max)
{
    internal bool IsOpen => Min is null && Max is null;

    internal static NumberLimits Of(FieldSettings settings) => new(settings.Number("min"), settings.Number("max"));

    internal IEnumerable<string> CheckOrder() =>
        Min > Max ? [FormattableString.Invariant($"The least value, {Min}, is above the greatest, {Max}.")] : [];

    internal Problem? Refuse(decimal? number, string unit = "") =>
        number < Min ? new Problem(FormattableString.Invariant($"{number}{unit} is below the least allowed, {Min}{unit}."))
        : number > Max ? new Problem(FormattableString.Invariant($"{number}{unit} is above the greatest allowed, {Max}{unit}."))
        : null;
}
