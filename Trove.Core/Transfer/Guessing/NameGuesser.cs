using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Guessing;

/// <summary>Finds the columns that hold the items' names and tags, and gives the others the names of their fields.</summary>
internal static class NameGuesser
{
    // Where no column is called a name, these come nearest; a part number names a part better than its description does.
    private static readonly string[] StandIns =
        ["model", "mpn", "partnumber", "part", "game", "book", "film", "movie", "album", "card", "description"];

    /// <summary>The headers without a prefix that they share, such as <c>HB.</c> and then <c>field.</c>.</summary>
    public static string[] WithoutPrefixes(IReadOnlyList<string> headers)
    {
        static string? Prefix(string header) =>
            header.IndexOfAny(['.', ':']) is > 0 and var end && end + 1 < header.Length && header[end + 1] != ' '
                ? header[..(end + 1)]
                : null;

        var names = headers.Select(CellText.Tidy).ToArray();
        var named = names.Where(name => name != "").ToList();
        if (named.Count > 1 && Prefix(named[0]) is { } shared && named.TrueForAll(name => Prefix(name) == shared))
        {
            names = [.. names.Select(name => name == "" ? name : name[shared.Length..])];
        }

        return [.. names.Select(name =>
            Prefix(name) is { } prefix && Headers.Key(prefix) is "field" or "fields" or "custom" ? name[prefix.Length..] : name)];
    }

    /// <param name="candidates">The columns that are still free, with their headers.</param>
    /// <param name="mayGuess">Whether a column that is not called a name may stand in for one.</param>
    public static int? NameColumn(IReadOnlyList<(int Index, string Header, ColumnProfile Column)> candidates, bool mayGuess)
    {
        var ranked = candidates.Where(each => Headers.NameRank(each.Header) is not null)
            .OrderBy(each => (each.Column.Filled == 0, Headers.NameRank(each.Header)));
        var texts = candidates.Where(each => IsVariedText(each.Column)).ToList();
        var standIns = texts.Where(each => Headers.WordsOf(each.Header) is [.., "name" or "title"])
            .Concat(StandIns.SelectMany(key => texts.Where(each => Headers.Key(each.Header) == key)))
            .Concat(texts
                .OrderBy(each => new HeaderHints(each.Header) is { IsCode: true } or { IsProse: true })
                .ThenBy(each => each.Column.Alphanumerics * 2 > each.Column.Values));
        return ranked.Concat(mayGuess ? standIns : []).Select(each => (int?)each.Index).FirstOrDefault();
    }

    public static int? TagsColumn(IReadOnlyList<(int Index, string Header, ColumnProfile Column)> candidates) => candidates
        .Where(each => Headers.TagsRank(each.Header) is not null)
        .OrderBy(each => Headers.TagsRank(each.Header))
        .Select(each => (int?)each.Index)
        .FirstOrDefault();

    private static bool IsVariedText(ColumnProfile column) =>
        column is { Values: > 0, HasJsonLists: false, HasLineBreaks: false, LongestText: <= 255 }
        && (column.Numbers + column.Dates + column.Booleans + column.Urls + column.Quantities + column.Shapes.Total) * 2 <= column.Values
        && column.Distinct.Distinct * 2 > column.Distinct.Total;
}
