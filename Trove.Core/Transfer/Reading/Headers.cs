using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Reading;

/// <summary>What the name of a column says about it.</summary>
internal static class Headers
{
    // Best first.
    private static readonly string[] Names =
    [
        "name", "title", "itemname", "objectname", "productname", "partname", "displayname", "cardname", "gamename", "booktitle",
        "titel", "titre", "titulo", "titolo", "nom", "nombre", "nome", "naam", "namn", "navn", "nazwa", "bezeichnung",
        "название", "наименование", "名称", "名前", "タイトル", "item", "product", "artikel",
    ];

    private static readonly string[] Tags = ["tags", "tag", "labels", "keywords", "bookshelves", "schlagworte", "etiquettes", "etiquetas"];

    /// <summary>A header without case, accents, spaces and punctuation, so that <c>Purchase_Price</c> is <c>purchase price</c>.</summary>
    public static string Key(string header) =>
        string.Concat(Folding.Fold(header).Where(char.IsLetterOrDigit)) is { Length: > 0 } key ? key : header.Trim();

    /// <summary>How surely a header means the item's name, 0 being the surest; null when it does not.</summary>
    public static int? NameRank(string header) => Array.IndexOf(Names, Key(header)) is >= 0 and var rank ? rank : null;

    public static int? TagsRank(string header) => Array.IndexOf(Tags, Key(header)) is >= 0 and var rank ? rank : null;

    /// <summary>The words of a header, in lower case: <c>TcgPlayer ID</c> and <c>tcgPlayerId</c> both end in <c>id</c>.</summary>
    public static string[] WordsOf(string header)
    {
        var spaced = header.SelectMany((letter, i) =>
            i > 0 && char.IsUpper(letter) && char.IsLower(header[i - 1]) ? $" {letter}" : $"{letter}");
        var folded = Folding.Fold(string.Concat(spaced)).Select(letter => char.IsLetter(letter) ? letter : ' ');
        return string.Concat(folded).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Parts <c>Weight (kg)</c>, <c>Price £</c> or <c>Length"</c> into its name and what stands beside it.</summary>
    public static (string Name, string? Remark) SplitRemark(string header) => header switch
    {
        [.., ')' or ']'] when header.LastIndexOfAny(['(', '[']) is > 0 and var open =>
            (header[..open].TrimEnd(), header[(open + 1)..^1].Trim()),
        [_, .., var last] when IsCurrencySign(last) || (last is '"' or '″' && header.IndexOf(last) == header.Length - 1) =>
            (header[..^1].TrimEnd(), header[^1..]),
        [var first, _, ..] when IsCurrencySign(first) => (header[1..].TrimStart(), header[..1]),
        _ => (header, null),
    };

    /// <summary>The <see cref="Key"/> of a header without its remark.</summary>
    public static string StemOf(string header) => Key(SplitRemark(header).Name);

    /// <summary>The unit that a header names. Within a category, only one of that.</summary>
    public static Unit? UnitOf(string header, UnitCategory? within) =>
        SplitRemark(header).Remark is { } remark ? UnitCatalog.Find(remark, within) : null;

    /// <summary>The same, among the units that a field could hold. Where prices are in Canadian dollars, that is what $ means.</summary>
    public static Unit? UnitLike(string header, Unit own) =>
        SplitRemark(header).Remark is { } remark ? new UnitContext(own.Category, own).Expected(remark) : null;

    private static bool IsCurrencySign(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;
}
