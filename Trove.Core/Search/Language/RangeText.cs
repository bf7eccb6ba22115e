namespace Trove.Core.Search.Language;

/// <summary>A range as a query writes it: <c>1990..1999</c>, <c>10..&lt;20</c>, <c>5..</c>. An open end is empty.</summary>
internal readonly record struct RangeText(string From, string To, bool ExcludesEnd = false)
{
    public static RangeText? Read(string value)
    {
        if (value.Split("..", 2, StringSplitOptions.TrimEntries) is not [var from, var to] || from + to is "" or "<")
        {
            return null;
        }

        return new RangeText(from, to.TrimStart('<', ' '), to.StartsWith('<'));
    }

    public string Wording => (From, To) switch
    {
        ("", _) => ExcludesEnd ? $"under {To}" : $"up to {To}",
        (_, "") => $"from {From}",
        _ => ExcludesEnd ? $"{From} to under {To}" : $"{From} to {To}",
    };

    public override string ToString() => $"{From}..{(ExcludesEnd ? "<" : "")}{To}";
}
