using Trove.Core.Fields;
using Trove.Core.Search.Language;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Search.Counting;

/// <summary>Cuts numbers into equal stretches of a round size, in the field's default unit.</summary>
internal static class NumberScale
{
    private const decimal SmallestStep = 1e-24m;

    /// <summary>Null for numbers so large, or so close together, that round steps cannot be written.</summary>
    /// <param name="spread">Converts between indexed numbers and the default unit.</param>
    /// <param name="indexed">The least and the greatest number to cover.</param>
    /// <param name="open">Whether the first and the last stretch also take all that lies beyond.</param>
    /// <param name="grain">What every number is a multiple of, or 0. No stretch is narrower, and whole ones are written 10..19.</param>
    /// <param name="bars">The most stretches.</param>
    public static Scale? Of(Spread spread, (decimal Low, decimal High) indexed, (bool Below, bool Above) open, decimal grain, int bars)
    {
        if (spread.Shown(indexed.Low) is not { } low || spread.Shown(indexed.High) is not { } high)
        {
            return null;
        }

        try
        {
            var least = low == high ? Math.Abs(low) / bars : (high - low) / (bars - 1);
            var step = Math.Max(grain, Step(least, low == 0 && high == 0 ? 1 : SmallestStep));
            var isExact = grain == 1 || step == grain;
            var first = Math.Floor(low / step);
            var edges = Enumerable.Range(0, (int)Math.Min(Math.Floor(high / step) - first + 2, bars + 2))
                .Select(i => (first + i) * step)
                .ToList();
            var starts = edges.Select(spread.Indexed).OfType<decimal>().Distinct().ToList();
            var isLarge = step >= 1_000;
            string Label(decimal edge) => isLarge ? Short(edge) : Text(edge);
            var stretches = starts.SkipLast(1).Select((start, i) =>
            {
                var (from, next) = (edges[i], edges[i + 1]);
                var last = isExact ? next - grain : next;
                return (open.Below && i == 0, open.Above && i == edges.Count - 2) switch
                {
                    (true, false) => new Stretch(decimal.MinValue, $"under {Label(next)}", Range("", Text(next), excludesEnd: true)),
                    (false, true) => new Stretch(start, $"{Label(from)}+", Range(Text(from), "", excludesEnd: false)),
                    _ when last == from => new Stretch(start, Text(from), Text(from)),
                    _ => new Stretch(
                        start,
                        $"{Label(from)}{(from < 0 ? " to " : "–")}{Label(isLarge ? next : last)}",
                        Range(Text(from), Text(last), excludesEnd: !isExact)),
                };
            }).ToList();
            return starts.Count < edges.Count
                ? null
                : new Scale(stretches, open.Above && !(open.Below && stretches.Count == 1) ? decimal.MaxValue : starts[^1]);
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    /// <summary>The first of 1, 2, 5, 10, 20… times the smallest that is large enough.</summary>
    private static decimal Step(decimal least, decimal power)
    {
        while (power * 5 < least)
        {
            power *= 10;
        }

        return Decimals.Trim(power >= least ? power : power * 2 >= least ? power * 2 : power * 5);
    }

    private static string Short(decimal number) => Math.Abs(number) switch
    {
        >= 1_000_000 => $"{Text(number / 1_000_000)}M",
        >= 1_000 => $"{Text(number / 1_000)}k",
        _ => Text(number),
    };

    private static string Range(string from, string to, bool excludesEnd) => new RangeText(from, to, excludesEnd).ToString();

    private static string Text(decimal number) => NumberText.Format(Decimals.Trim(number), TextStyle.Neutral);
}
