namespace Trove.Core.Text;

/// <summary>Walks through text without copying it. Each Take moves past what it returns.</summary>
internal ref struct TextCursor(ReadOnlySpan<char> text)
{
    public ReadOnlySpan<char> Rest { get; private set; } = text;

    public readonly bool AtEnd => Rest.IsEmpty;

    /// <summary>The next character, or NUL at the end.</summary>
    public readonly char Next => AtEnd ? '\0' : Rest[0];

    /// <summary>The value of up to nine digits.</summary>
    public static int ValueOf(ReadOnlySpan<char> digits)
    {
        var value = 0;
        foreach (var digit in digits)
        {
            value = (value * 10) + (digit - '0');
        }

        return value;
    }

    public static int LeadingDigits(ReadOnlySpan<char> text)
    {
        var count = 0;
        while (count < text.Length && char.IsAsciiDigit(text[count]))
        {
            count++;
        }

        return count;
    }

    public ReadOnlySpan<char> Take(int length)
    {
        var taken = Rest[..length];
        Rest = Rest[length..];
        return taken;
    }

    /// <summary>Moves past the expected text, in either letter case, if it comes next.</summary>
    public bool Skip(string expected)
    {
        var found = Rest.StartsWith(expected, StringComparison.OrdinalIgnoreCase);
        Rest = found ? Rest[expected.Length..] : Rest;
        return found;
    }

    public void SkipSpaces() => Rest = Rest.TrimStart();

    public ReadOnlySpan<char> TakeDigits() => Take(LeadingDigits(Rest));

    public ReadOnlySpan<char> TakeLetters()
    {
        var length = 0;
        while (length < Rest.Length && char.IsLetter(Rest[length]))
        {
            length++;
        }

        return Take(length);
    }
}
