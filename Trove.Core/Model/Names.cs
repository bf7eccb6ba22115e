using System.Globalization;
using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>The rules for names and tags.</summary>
public static class Names
{
    /// <summary>For a collection, a schema, a section, a field, a view or a tag.</summary>
    public const int MaxLength = 255;

    internal const int MaxItemNameLength = 2_000;
    internal const int MaxDescriptionLength = 10_000;
    internal const int MaxTags = 500;

    /// <summary>Tags as they are stored: trimmed, none empty, and none twice in any letter case.</summary>
    internal static IReadOnlyList<string> TidyTags(IEnumerable<string> tags) =>
        [.. tags.Select(tag => tag.Trim()).Where(tag => tag != "").Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>"1 item", "1,402 items".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The start of some text, with no character cut in half.</summary>
    internal static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)].TrimEnd();

    /// <summary>The trimmed name of <paramref name="what"/>, or a refusal under <paramref name="key"/>.</summary>
    internal static string Require(string? name, string what, string key = "name") =>
        Refuse(name, what) is { } problem ? throw TroveException.About(key, problem) : (name ?? "").Trim();

    /// <summary>A trimmed note, or a refusal under <paramref name="key"/>.</summary>
    internal static string RequireNote(string text, string key) => text.Length <= MaxDescriptionLength
        ? text.Trim()
        : throw TroveException.About(key, $"The {key} can be at most {Count(MaxDescriptionLength, "character")}.");

    internal static string? Refuse(string? name, string what) =>
        string.IsNullOrWhiteSpace(name) ? $"A {what} needs a name."
        : name.Length > MaxLength ? $"The {what} name {Problem.Quote(name)} is longer than {MaxLength} characters."
        : null;

    internal static string? RefuseTags(IReadOnlyList<string> tags) =>
        tags.Count > MaxTags ? $"An item has at most {MaxTags} tags."
        : tags.Select(tag => Refuse(tag, "tag")).FirstOrDefault(problem => problem is not null);
}
