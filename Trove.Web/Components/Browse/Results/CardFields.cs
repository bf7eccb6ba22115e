using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Web.Components.Browse.Results;

/// <summary>The few fields that say most about an item at a glance, guessed from their types and names.</summary>
internal sealed partial class CardFields
{
    private static readonly ConditionalWeakTable<SchemaDefinition, CardFields> Known = [];

    private readonly List<Field> describing;

    private CardFields(IReadOnlyList<Field> fields)
    {
        var numbers = fields.Where(field => field is { IndexKind: IndexKind.Number, IsList: false }).ToList();
        Rating = numbers.Find(field => field is RatingField) ?? numbers.Find(IsRating);
        Amount = numbers.Find(field => field.DefaultUnit?.Category.IsMoney == true) ?? numbers.Find(field => field.DefaultUnit is not null);

        // Lists come last, and of those the one with the fewest options, which is the broadest.
        describing = [.. fields.Where(Describes).OrderBy(field => field.IsList ? field.Options.Count + 1 : 0)];
    }

    public Field? Rating { get; }

    public Field? Amount { get; }

    public static CardFields Of(Item item) => Known.GetValue(item.Schema.Definition, definition => new CardFields(definition.Fields));

    public static bool IsRating(Field field) => field is RatingField || RatingName().IsMatch(field.Label);

    public static bool IsYear(Field field) => field is IntField && YearName().IsMatch(field.Label);

    /// <summary>Whether its values name something, and measure nothing.</summary>
    public static bool IsCode(Field field) => CodeName().IsMatch(field.Label);

    /// <summary>Such as "Knitwear · Fellmoor Mills".</summary>
    public string Describe(Item item) => string.Join(" · ", describing
        .Where(field => item[field] is { IsNone: false } and not (Misfit or NumberValue { Number: 0 }))
        .Select(field => field.Display(item[field].Parts[0], CultureInfo.CurrentCulture).Split(HierarchyField.Separator)[^1])
        .Where(text => text != item.Name)
        .Take(2));

    private static bool Describes(Field field) => field switch
    {
        _ when IsCode(field) || field is LinkField { IsList: true } => false,
        StringField or { IndexKind: IndexKind.Choice } => true,
        _ => IsYear(field),
    };

    [GeneratedRegex(@"\b(rating|score|stars)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RatingName();

    [GeneratedRegex(@"\b(year|vintage)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex YearName();

    [GeneratedRegex(@"\b(id|uuid|isbn\d*|ean|upc|barcode|serial)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CodeName();
}
