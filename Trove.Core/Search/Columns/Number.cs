using Trove.Core.Fields;

namespace Trove.Core.Search.Columns;

/// <summary>A decimal beside its first 17 digits as an integer, which settles nearly every comparison at once and exactly.</summary>
internal readonly struct Number(decimal value)
{
    private const int KeyDigits = 17;
    private const int DigitBits = 57;

    private static readonly UInt128[] Powers =
        [.. Enumerable.Range(0, 30).Select(power => (UInt128)System.Numerics.BigInteger.Pow(10, power))];

    public static Number Least { get; } = new(decimal.MinValue);

    public static Number Greatest { get; } = new(decimal.MaxValue);

    public decimal Value { get; } = value;

    /// <summary>Where two keys differ, their numbers are in the same order.</summary>
    public long Key { get; } = KeyOf(value);

    /// <summary>Whether this is the missing end of a range such as 2+.</summary>
    public bool IsOpenEnd => (Key == Least.Key || Key == Greatest.Key) && Math.Abs(Value) == decimal.MaxValue;

    public int CompareTo(in Number other) => Key < other.Key ? -1 : Key > other.Key ? 1 : Value.CompareTo(other.Value);

    private static long KeyOf(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        var whole = new UInt128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]);
        if (whole == 0)
        {
            return 0;
        }

        var digits = 1;
        while (whole >= Powers[digits])
        {
            digits++;
        }

        var leading = (long)(digits <= KeyDigits ? whole * Powers[KeyDigits - digits] : whole / Powers[digits - KeyDigits]);
        var key = ((long)(digits - value.Scale + 28) << DigitBits) | leading;
        return value < 0 ? -key : key;
    }
}

/// <summary>The numbers that pass a condition.</summary>
internal readonly record struct Interval(Number Low, Number High, bool ExcludesLow = false, bool ExcludesHigh = false)
{
    public static Interval Everything { get; } = new(Number.Least, Number.Greatest);

    public static Interval Within(Bound bound) => new(new Number(bound.Low), new Number(bound.High));

    public static Interval From(decimal low) => Everything with { Low = new Number(low) };

    public static Interval Above(decimal low) => From(low) with { ExcludesLow = true };

    public static Interval UpTo(decimal high) => Everything with { High = new Number(high) };

    public static Interval Below(decimal high) => UpTo(high) with { ExcludesHigh = true };

    /// <summary>Whether any number from the least to the greatest passes.</summary>
    public bool Meets(in Number least, in Number greatest) =>
        greatest.CompareTo(Low) >= (ExcludesLow ? 1 : 0) && least.CompareTo(High) <= (ExcludesHigh ? -1 : 0);
}
