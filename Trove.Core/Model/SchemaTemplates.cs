using System.Globalization;
using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model.Liquid;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Model;

/// <summary>
/// A schema's Liquid templates, for its items' names, labels and links. They stand here, below Changes, because a name must follow
/// its template however a write arrives.
/// </summary>
public sealed class SchemaTemplates
{
    public const int MaxLength = 2_000;
    public const string NameKey = "name_template";
    public const string LabelKey = "label_template";

    /// <summary>A setting of a field; the other two stand beside <c>sections</c>.</summary>
    public const string LinkKey = "link_template";

    internal const string PlaceSeparator = " › ";

    private const int AmountsOnALabel = 3;

    private readonly ItemTemplate? name;
    private readonly ItemTemplate? label;
    private readonly Dictionary<string, ItemTemplate> links = [];

    internal SchemaTemplates(JsonElement json, IReadOnlyList<Field> fields, SchemaFormulas formulas, FieldErrors errors)
    {
        ItemTemplate? Read(JsonElement owner, TemplateUse use, string key)
        {
            var setting = JsonInput.Get(owner, use.Key);
            if (JsonInput.IsEmpty(setting) || string.IsNullOrWhiteSpace(JsonInput.Text(setting)))
            {
                return null;
            }

            var read = setting.ValueKind == JsonValueKind.String
                ? ItemTemplate.Parse(JsonInput.Text(setting), use, fields)
                : new Problem($"The setting {use.Key} must be text.");
            var problem = read.Problem ?? (use == TemplateUse.Name && read.Value?.Fields.FirstOrDefault(formulas.UsesName) is { } circular
                ? $"The name cannot be made from {Problem.Quote(circular.Name)}, whose formula uses the name."
                : null);
            if (problem is not null)
            {
                errors.Add(key, problem);
            }

            return problem is null ? read.Value : null;
        }

        name = Read(json, TemplateUse.Name, NameKey);
        label = Read(json, TemplateUse.Label, LabelKey);
        foreach (var field in fields.Where(field => field.Type.SettingKeys.Contains(LinkKey)))
        {
            if (Read(field.Settings.Json, TemplateUse.Link, field.Name) is { } link)
            {
                links[field.Id] = link;
            }
        }
    }

    /// <summary>Whether items' names are made, so that any name that is sent is passed over.</summary>
    public bool MakesNames => name is not null;

    internal string? NameMeaning => name?.Meaning;

    internal IReadOnlyList<Field> NameFields => name?.Fields ?? [];

    /// <summary>How any template can write a field: <c>package</c>, or <c>['Play Time']</c>.</summary>
    public static string SpellingOf(Field field) =>
        TemplateText.Spell(field.Name, TemplateUse.Link.Variables.Concat(TemplateUse.Label.Variables).Contains);

    public bool MakesLinks(Field field) => links.ContainsKey(field.Id);

    /// <summary>The name on one line. Its "now" is when the item was added, so that the same item always has the same name.</summary>
    public Parsed<string> NameOf(Item item, CurrencyRates rates) => name is null
        ? item.Name
        : name.Render(item, rates, item.CreatedAt).Then<string>(text => Names.Cut(OneLine(text), Names.MaxItemNameLength));

    /// <summary>A label's lines of plain text, without the empty ones. The place is the item's containers, from the outside in.</summary>
    public Parsed<string[]> LabelOf(Item item, IReadOnlyList<string> place, CurrencyRates rates, DateTime now) => label is null
        ? Lines(UsualLabel(item, place))
        : label.Render(item, rates, now, place: place).Then<string[]>(text => Lines(text));

    /// <summary>Where one of a field's values leads: an http, https or mailto address, or nowhere.</summary>
    public Uri? LinkOf(Item item, Field field, FieldValue value, CurrencyRates rates) =>
        links.TryGetValue(field.Id, out var link) && value is not Misfit && !value.IsNone
        && link.Render(item, rates, item.CreatedAt, (field, value)) is { Ok: true } address
            ? UrlField.Target(address.Value)
            : null;

    /// <summary>Refuses a template that runs past a limit whatever the item.</summary>
    internal void Try(Item blank, FieldErrors errors)
    {
        var all = links.Select(link => (Key: blank.Schema.Definition.ById(link.Key)?.Name ?? LinkKey, Template: (ItemTemplate?)link.Value));
        foreach (var (key, template) in all.Append((NameKey, name)).Append((LabelKey, label)))
        {
            if (template?.Render(blank, CurrencyRates.Default, default).Problem is { } problem)
            {
                errors.Add(key, problem);
            }
        }
    }

    /// <summary>With no template: the name, the SKU and a few measurements where the name lacks them, and the place.</summary>
    private static string UsualLabel(Item item, IReadOnlyList<string> place)
    {
        IEnumerable<string> Shown(IEnumerable<Field> fields) => fields.Where(field => item[field] is { IsNone: false } and not Misfit)
            .Select(field => field.Display(item[field], CultureInfo.InvariantCulture))
            .Where(text => !$" {item.Title} ".Contains($" {text} ", StringComparison.Ordinal));

        var amounts = Shown(item.Schema.Fields.Where(field => field.DefaultUnit?.Category.IsMoney == false)).Take(AmountsOnALabel);
        return string.Join(
            '\n',
            OneLine(item.Title),
            Shown(item.Schema.Definition.UniqueFields).FirstOrDefault(),
            string.Join(" · ", amounts),
            place is [.., var container] ? string.Join(", ", item.Cells.Prepend(container)) : "");
    }

    private static string[] Lines(string text) => [.. text.Split('\n').Select(OneLine).Where(line => line != "")];

    private static string OneLine(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
