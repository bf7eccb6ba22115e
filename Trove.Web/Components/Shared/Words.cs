namespace Trove.Web.Components.Shared;

/// <summary>Small pieces of English that pages share.</summary>
internal static class Words
{
    /// <summary>"1 item", "20,342 items".</summary>
    public static string Count(long count, string one, string? many = null) => $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>The start of a long text, with an ellipsis. It never cuts a character in half.</summary>
    public static string Shorten(string text, int most) =>
        text.Length <= most ? text : text[..(char.IsHighSurrogate(text[most - 1]) ? most - 1 : most)] + "…";
}
