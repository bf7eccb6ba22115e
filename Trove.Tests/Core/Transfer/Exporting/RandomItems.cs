using System.Globalization;
using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Exporting;

/// <summary>Makes items of every field type out of the text and numbers that files most often get wrong.</summary>
internal sealed class RandomItems(int seed)
{
    private const string ChosenFields = """
        "name": {"type": "string"}, "id": {"type": "int"}, "tags": {"type": "multiselect"}, "No. of discs": {"type": "int", "min": 0},
        "größe": {"type": "unit", "unit_category": "length", "default_unit": "cm"}, "Caffeinated?": {"type": "boolean"},
        "=notes": {"type": "textarea"}, "_uuid": {"type": "float"}, "_schema": {"type": "dropdown", "options": ["Sweet, malty", "=A1"]},
        "price (USD)": {"type": "unit", "unit_category": "currency", "default_unit": "EUR"},
        "ohms": {"type": "unit", "unit_category": "resistance"}, "opened": {"type": "datetime"}, "bought": {"type": "date"},
        "twice": {"type": "computed", "formula": "[No. of discs] * 2"}, "label": {"type": "image"}, "shop": {"type": "url"},
        "score": {"type": "rating"}, "origin": {"type": "hierarchy"}, "pot": {"type": "link"}, "players": {"type": "range"},
        "steps": {"type": "checklist"}, "extra": {"type": "kvp"}, "aliases": {"type": "string", "max_count": 0},
        "sizes": {"type": "float", "max_count": 0}, "days": {"type": "date", "max_count": 3}, "parts": {"type": "link", "max_count": 0},
        "lengths": {"type": "unit", "unit_category": "length", "max_count": 0}, "spans": {"type": "range", "max_count": 0}
        """;

    private static readonly string[] Pieces =
    [
        "tea", "Łódź", "東京都", "🫖", "e\u0301", " ", "  ", "\t", "\n", "\r", "\r\n",
        "\u00A0", "\u2028", "\0", "\u0007", "\u001F", "\uFEFF", "\uFFFF",
        ",", ";", "|", "\"", "\"\"", "'", "=1+1", "=\"0603\"", "@home", "-5 spare", "+", "'quoted",
        "<b>&amp;", "]]>", "_x0041_", "_x000D", "\\",
        "0603", "1E5", "1,234", "1.234", "04/03/2024", "1234567890123456", "n/a", "null", "true",
        "[]", "[1]", "{\"a\":1}", "[x] ", ":", "#", ">",
    ];

    private readonly Random random = new(seed);

    /// <summary>A type that is not among the chosen fields gets a field too, which is given random text.</summary>
    public static string EveryType => ChosenFields + string.Concat(
        from type in FieldType.All
        where !OpenTroveTypes.Names.Contains(type.Name)
        select $$""", "any {{type.Name}}": {"type": "{{type.Name}}"}""");

    public Item Next(Schema schema, IReadOnlyList<Guid> uuids, Guid own) => new()
    {
        Schema = schema,
        Uuid = own,
        Name = Text(),
        Tags = Names.TidyTags(Some(Text)),
        Version = random.Next(1, 5),
        Values = schema.Fields.Where(field => field is not (ComputedField or ImageField) && random.Next(5) > 0)
            .Select(field => (field.Id, Value: Value(field, uuids)))
            .Where(pair => !pair.Value.IsNone)
            .ToDictionary(),
    };

    private FieldValue Value(Field field, IReadOnlyList<Guid> uuids) => random.Next(6) == 0
        ? field.Fit(Text(), TextStyle.Neutral)
        : field.Fit(JsonSerializer.SerializeToElement(field.IsList ? Some(() => One(field, uuids)) : One(field, uuids)));

    private object One(Field field, IReadOnlyList<Guid> uuids) => field switch
    {
        IntField => decimal.Truncate(Number()),
        RatingField => random.Next(11) / 2m,
        FloatField => Number(),
        BooleanField => random.Next(2) == 0,
        DateField => Day(),
        DateTimeField => Day() + Pick("", "T00:00", "T08:30", "T23:59:59", "T08:30:00", "T08:30:15.250", "T08:30Z", "T08:30:15+13:00"),
        UnitField { Category.IsMoney: true } when random.Next(2) == 0 => Pick("$5.48", "12,50 €", "¥1200", "-3 GBP", "7"),
        UnitField { Category.Name: "resistance" } => Pick("4k7", "25.0 kΩ", "1.5M", "0,47 Ω", "22e-3"),
        UnitField quantity => new { value = Number(), unit = Pick([.. quantity.Category.Units]).Symbol },
        RangeField when new[] { Number(), Number() }.Order().ToArray() is var ends =>
            Pick<object>(
                new { min = ends[0], max = ends[1] + 1 }, new { min = ends[0], max = ends[0] },
                new { min = ends[0] }, new { max = ends[1] }),
        LinkField => new { uuid = Pick([.. uuids]) },
        ChecklistField => new { text = Text(), @checked = random.Next(2) == 0 },
        PairsField => new { key = Text(), value = Text() },
        HierarchyField => $"{Text()} > {Text()}",
        DropdownField => Pick([.. field.Options]),
        _ => Text(),
    };

    private string Text() => string.Concat(Some(() => Pick(Pieces)));

    private decimal Number() =>
        new(random.Next(Pick(10, 2000, int.MaxValue)), Pick(0, 0, random.Next()), 0, random.Next(4) == 0, Pick<byte>(0, 0, 1, 2, 3, 9, 17));

    private string Day() => new DateTime(Pick(1, 1066, 1899, 1900, 1904, 2024, 2024, 9999), random.Next(1, 5), random.Next(1, 29))
        .ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private T[] Some<T>(Func<T> make) => [.. Enumerable.Range(0, random.Next(4)).Select(_ => make())];

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
