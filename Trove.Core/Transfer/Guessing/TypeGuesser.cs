using System.Text.Json.Nodes;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Guessing;

/// <summary>
/// Chooses the type and settings of a new field from what its column holds. When in doubt it chooses text, which loses nothing.
/// </summary>
/// <param name="column">The whole column.</param>
/// <param name="hints">What its header suggests.</param>
/// <param name="decimalMark">Its decimal mark, where that is known.</param>
internal sealed class TypeGuesser(ColumnProfile column, HeaderHints hints, char? decimalMark)
{
    private const int LongestLine = 200;
    private const int MostOptions = 30;
    private const int LongestOption = 60;

    public string Type()
    {
        if (column.Values == 0)
        {
            return hints.IsProse ? "textarea" : "string";
        }

        var isCoded = column.Codes > 0 || (hints.IsVersion && column.Fractions > 0)
            || ((hints.IsCode || column.BareExponents > 0) && column.Numbers > 0 && column.Fractions == 0);
        return column.Shapes.Total * 2 > column.Values ? column.Shapes.Commonest ?? "string"
            : IsBoolean() ? "boolean"
            : Mostly(column.Dates, codesCount: false) ? column.Times > 0 ? "datetime" : "date"
            : (isCoded || column.NumberLists > 0 ? null : NumberType()) ?? TextType(isCoded);
    }

    /// <summary>Whether the numbers may be dates that lost their format. Nothing in a file can settle that.</summary>
    public bool MayBeDayNumbers => column.Numbers > 0 && !hints.IsCode
        && (hints.IsDate ? column.DayNumbers.All * 2 > column.Values : column.Values > 2 && column.DayNumbers.Recent == column.Values);

    /// <summary>Whether the column's one unit has a sign that also marks a size of clothes (32W, 32L) or minutes (45').</summary>
    public bool MayBeAnotherUnit => column.Measure != hints.Measure && column.Units is { Distinct: 1, Commonest: "W" or "L" or "ft" or "t" }
        && column.Example?.Contains(' ', StringComparison.Ordinal) == false;

    /// <summary>The settings that a field of this type needs in order to take the column.</summary>
    public JsonObject Settings(string type, Unit? unit)
    {
        var settings = new JsonObject { ["type"] = type };
        switch (type)
        {
            case "unit" when (unit ?? DefaultUnit()) is { } chosen:
                (settings["unit_category"], settings["default_unit"]) = (chosen.Category.Name, chosen.Symbol);
                break;
            case "dropdown" or "multiselect":
                var options = type == "multiselect" && !column.HasJsonLists ? column.Parts : column.Distinct;
                (settings["options"], settings["allow_custom"]) = (Sorted(options.Texts), true);
                break;
            case "hierarchy":
                (settings["hierarchy_options"], settings["allow_custom"]) = (Tree(), true);
                break;
            case "rating" when column.Distinct.Texts.Select(NumberOf).Max() is var best:
                settings["rating_max"] = best > 10 ? 100 : best > 5 ? 10 : 5;
                settings["rating_style"] = best <= 10 && column.Distinct.Texts.All(text => NumberOf(text) % 0.5m == 0) ? "stars" : "number";
                break;
            case "string" when column.Values > 0 && !hints.IsProse && column.LongestText <= LongestLine && (hints.IsFacet || Repeats):
                settings["filterable"] = true;
                break;
        }

        if (column.HasJsonLists && type is not ("multiselect" or "checklist" or "kvp"))
        {
            settings["max_count"] = 0;
        }

        return settings;
    }

    private bool Repeats => column.Distinct.Total >= Math.Max(column.Distinct.Distinct * 2, 4);

    private static JsonArray Sorted(IEnumerable<string> texts) =>
        [.. texts.Order(NaturalOrder.Comparer).Select(text => JsonValue.Create(text))];

    private decimal NumberOf(string text) => NumberReader.TryRead(text, new TextStyle(decimalMark), out var number) ? number : 0;

    /// <summary>A few stray words may be misfits, but values such as 12a show that the numbers around them are codes.</summary>
    private bool Mostly(long fitting, bool codesCount = true) => fitting == column.Values
        || (fitting >= 3 && fitting * 4 >= column.Values * 3 && (!codesCount || column.Alphanumerics * 100 <= column.Values));

    private bool IsBoolean()
    {
        if (column.Booleans == 0)
        {
            return column.ZerosAndOnes == column.Values && hints.IsFlag;
        }

        // Norway and Ontario.
        if (column.Distinct.Texts.ToList() is ["NO" or "ON" or "SI"] && !hints.IsFlag)
        {
            return false;
        }

        // Single letters are as likely axes, sizes or compass points, unless they are just Y and N, or X as a tick.
        var letters = string.Concat(column.Distinct.Texts.Where(text => text is [var only] && char.IsAsciiLetter(only))
            .Select(text => text.ToUpperInvariant()).Distinct().Order());
        return Mostly(column.Booleans + column.ZerosAndOnes) && column.Numbers == column.ZerosAndOnes
            && (letters is "" or "NY" or "X" or "Y" || (letters == "N" && (hints.IsFlag || column.LongestText > 1)));
    }

    private string? NumberType()
    {
        // Unless the header speaks of weight, 3 st and 24 ct are far more often pieces than stones and carats.
        if (column.Measure is { } measure && Mostly(column.Numbers + column.Quantities)
            && (measure.IsMoney || measure == hints.Measure
                || (column.Quantities >= column.Numbers && column.Units.Commonest is not ("st" or "ct"))))
        {
            return "unit";
        }

        var openIsFraction = column.Spellings.OpenNumber is { } open && (decimalMark is not { } mark || open.Text.Contains(mark));
        return !Mostly(column.Numbers) ? null : column.Fractions > 0 || openIsFraction ? "float" : "int";
    }

    private string TextType(bool isCoded)
    {
        if (Mostly(column.Urls))
        {
            return "url";
        }

        var isFew = !column.Distinct.IsFull && !column.Distinct.HasLongTexts && column.LongestText <= LongestOption && !hints.IsProse;

        // A slip here and there is forgiven, but where members recur as a rule, as in "R, R, G", their number means something.
        if (column.RepeatingLists * 20 <= column.Filled
            && (column.HasJsonLists ? isFew && !isCoded && (Repeats || hints.IsList) : ListGuesser.IsList(column, hints)))
        {
            return "multiselect";
        }

        var isLong = column.HasLineBreaks || column.LongestText > (hints.IsProse ? LongestOption : LongestLine);
        return isLong ? "textarea"
            : column.Paths * 2 >= column.Values && !hints.IsProse ? "hierarchy"
            : isFew && Repeats && column.Distinct.Distinct <= MostOptions && !isCoded ? "dropdown"
            : "string";
    }

    /// <summary>Bare numbers among 10k and 1.5M are ohms; elsewhere they are in the unit that most cells have.</summary>
    private Unit? DefaultUnit() => column.Measure is { IsElectrical: true } measure && (column.Numbers > 0 || column.Units.Distinct > 1)
        ? measure.BaseUnit
        : UnitCatalog.Find(column.Units.Commonest ?? "", column.Measure) ?? hints.Measure?.BaseUnit;

    private JsonObject Tree()
    {
        var paths = column.Distinct.Texts
            .Select(path => path.Split(["->", ">"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Where(steps => steps.Length > 0);
        var tree = new JsonObject();
        foreach (var parent in paths.GroupBy(steps => steps[0]).OrderBy(parent => parent.Key, NaturalOrder.Comparer))
        {
            tree[parent.Key] = Sorted(parent.Where(steps => steps.Length > 1).Select(steps => string.Join(" > ", steps[1..])).Distinct());
        }

        return tree;
    }
}
