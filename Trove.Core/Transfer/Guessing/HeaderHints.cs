using Trove.Core.Transfer.Reading;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Guessing;

/// <summary>What a header's words suggest about a column whose values alone could be read in more than one way.</summary>
internal sealed class HeaderHints(string header)
{
    private static readonly HashSet<string> Codes =
        Set("id isbn issn ean upc gtin asin barcode sku mpn ipn spn code zip postcode plz phone tel telephone serial "
            + "ref footprint package mobile fax");

    private static readonly HashSet<string> FlagLeads = Set("is has can needs in for exclude");

    private static readonly HashSet<string> Flags = Set(
        "own owned favorite favourite active archived public private enabled insured signed foil read watched played sold gift "
        + "wishlist want fortrade wanttobuy wanttoplay prevowned preordered");

    private static readonly HashSet<string> Lists = Set(
        "genres genre categories mechanics themes languages colours colors seasons platforms subjects styles materials flavours flavors");

    private static readonly HashSet<string> Facets = Set(
        "category type kind brand maker manufacturer author artist publisher label genre colour color status condition location "
        + "room shelf format country language series supplier material rarity binding");

    private static readonly HashSet<string> Prose = Set("note notes description comment comments review summary remarks address plot");

    private static readonly HashSet<string> Dates = Set(
        "date datum fecha day when added bought purchased acquired created modified updated released published born died expires expiry "
        + "due opened sold read watched");

    private static readonly HashSet<string> Storage = Set("storage stored lagerort container bin shelf");

    private static readonly HashSet<string> Everyday = Set("year price cost value count quantity qty amount size rating url text number");

    private static readonly Dictionary<string, string> Measures = new()
    {
        ["weight"] = "mass",
        ["width"] = "length",
        ["height"] = "length",
        ["depth"] = "length",
        ["thickness"] = "length",
        ["diameter"] = "length",
        ["temp"] = "temperature",
        ["duration"] = "time",
        ["runtime"] = "time",
        ["playtime"] = "time",
    };

    private readonly string[] words = Headers.WordsOf(Headers.SplitRemark(header).Name);

    /// <summary>Digits here identify something; they are not amounts.</summary>
    public bool IsCode => words switch
    {
        [.., var noun, "number" or "no" or "nr"] => Codes.Contains(noun) || noun is "part" or "model" or "catalog" or "catalogue",
        [.., var last] => Codes.Contains(last) || (last is [.., not 'a', 'i', 'd'] or [.., 'c', 'o', 'd', 'e'] && last.Length > 5),
        _ => false,
    };

    /// <summary>Ones and zeros here mean yes and no.</summary>
    public bool IsFlag => header.EndsWith('?') || (words is [var only] && Flags.Contains(only))
        || (words is [var lead, _, ..] && FlagLeads.Contains(lead) && lead != "in") || words.Contains("exclude");

    /// <summary>Here 1.10 is not 1.1.</summary>
    public bool IsVersion => words is [.., "version" or "ver" or "revision" or "rev" or "firmware"];

    public bool IsList => words is [.., var last] && Lists.Contains(last);

    public bool IsFacet => words is [.., var last] && Facets.Contains(last);

    public bool IsProse => words.Any(Prose.Contains);

    public bool IsDate => words.Any(Dates.Contains);

    /// <summary>Paths here say where the item is kept, not where it comes from or how it is classed.</summary>
    public bool IsStorage => words.Any(Storage.Contains) && words[^1] is not ("type" or "kind" or "category");

    /// <summary>Whether it has any word that tables are commonly headed with.</summary>
    public bool IsFamiliar => IsCode || IsFlag || IsList || IsFacet || IsProse || IsDate || Measure is not null
        || words.Any(Everyday.Contains);

    /// <summary>What the header says that the column measures, which is how 1.5M can be megohms.</summary>
    public UnitCategory? Measure => words is [.., var last] && last is not ("count" or "data" or "currency" or "area")
        ? UnitCatalog.Category(Measures.GetValueOrDefault(last, last))
        : null;

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
