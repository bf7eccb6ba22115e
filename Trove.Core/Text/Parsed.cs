using System.Diagnostics.CodeAnalysis;

namespace Trove.Core.Text;

/// <summary>What reading a user's input gave: a value, or a sentence that says why there is none.</summary>
public readonly struct Parsed<T>
{
    private Parsed(T? value, string? problem)
    {
        Value = value;
        Problem = problem;
    }

    public T? Value { get; }

    /// <summary>Why the input could not be read, fit to show to its author.</summary>
    public string? Problem { get; }

    [MemberNotNullWhen(true, nameof(Value))]
    [MemberNotNullWhen(false, nameof(Problem))]
    public bool Ok => Problem is null;

    public static implicit operator Parsed<T>(T value) => new(value, null);

    public static implicit operator Parsed<T>(Problem problem) => new(default, problem.Sentence);

    /// <summary>Goes on with the value, or passes the problem along.</summary>
    public Parsed<TNext> Then<TNext>(Func<T, Parsed<TNext>> next) => Ok ? next(Value) : new Problem(Problem);
}

/// <summary>A reason for refusing input. It converts to a failed <see cref="Parsed{T}"/> of any type.</summary>
public readonly record struct Problem(string Sentence)
{
    private const int LongestQuote = 60;

    /// <summary>A user's text in quotes, cut short enough to stand in a sentence.</summary>
    public static string Quote(string text)
    {
        if (text.Length <= LongestQuote)
        {
            return $"'{text}'";
        }

        var cut = char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote;
        return $"'{text[..cut]}…'";
    }
}
