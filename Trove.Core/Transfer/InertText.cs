namespace Trove.Core.Transfer;

/// <summary>Keeps a spreadsheet from running a CSV cell as a formula, in a way that can be undone exactly.</summary>
internal static class InertText
{
    /// <summary>Puts an apostrophe before text that would be live, and before text that merely looks as if it had been given one.</summary>
    public static string Make(string text) => NeedsMark(text) ? $"'{text}" : text;

    /// <summary>The text that <see cref="Make"/> was given. <c>'Tis</c> was never marked, and keeps its apostrophe.</summary>
    public static string Revive(string text) => text is ['\'', ..] && NeedsMark(text) ? text[1..] : text;

    private static bool NeedsMark(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n' or '＝' or '＋' or '－' or '＠', ..];
}
