using System.Text.RegularExpressions;
using Fluid.Values;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Model.Liquid;

/// <summary>What a template makes, and the variables that it has besides the fields.</summary>
internal sealed record TemplateUse(string Key, params string[] Variables)
{
    public static TemplateUse Name { get; } = new(SchemaTemplates.NameKey, "tags");

    public static TemplateUse Label { get; } = new(SchemaTemplates.LabelKey, "name", "tags", "uuid", "place", "cells");

    public static TemplateUse Link { get; } = new(SchemaTemplates.LinkKey, "name", "tags", "uuid", "value");
}

/// <summary>A Liquid template whose every variable is known to be a field of one schema, or one that its use provides.</summary>
internal sealed partial class ItemTemplate
{
    private readonly LiquidEngine.Compiled compiled;
    private readonly TemplateUse use;
    private readonly List<string> provided;

    private ItemTemplate(LiquidEngine.Compiled compiled, TemplateUse use, string meaning, List<Field> fields, List<string> provided) =>
        (this.compiled, this.use, Meaning, Fields, this.provided) = (compiled, use, meaning, fields, provided);

    /// <summary>The text with ids in place of names, which stays the same when fields are only renamed.</summary>
    public string Meaning { get; }

    public IReadOnlyList<Field> Fields { get; }

    public static Parsed<ItemTemplate> Parse(string text, TemplateUse use, IReadOnlyList<Field> fields)
    {
        if (text.Length > SchemaTemplates.MaxLength)
        {
            return new Problem($"A template is at most {Names.Count(SchemaTemplates.MaxLength, "character")}.");
        }

        if (use == TemplateUse.Link && !WebAddress().IsMatch(text))
        {
            return new Problem("A link starts with https://, http:// or mailto:.");
        }

        Field? FieldOf(Mark mark) => IsProvided(mark, use) ? null : SchemaDefinition.Find(fields, mark.Name);
        string? Unknown(Mark mark) => mark.IsVariable && !IsProvided(mark, use) && FieldOf(mark) is null
            ? $"The template uses {Problem.Quote(mark.Name)}, and there is no such field."
            : null;

        var marks = TemplateText.Marks(text);
        var meaning = TemplateText.Rewrite(text, mark => IsProvided(mark, use) ? null : VariableOf(FieldOf(mark)));
        var read = LiquidEngine.Parse(meaning);

        // Text that is no Liquid, such as {{ Play Time }}, is better explained by that than by its unknown names.
        var problem = marks.Select(LiquidEngine.Refuse).Append(read.Problem).Concat(marks.Select(Unknown))
            .OfType<string>().FirstOrDefault();
        var variables = marks.FindAll(mark => mark.IsVariable);
        return problem is not null ? new Problem(problem) : read.Then<ItemTemplate>(compiled => new ItemTemplate(
            compiled,
            use,
            meaning,
            [.. variables.Select(FieldOf).OfType<Field>().Distinct()],
            [.. variables.Where(mark => IsProvided(mark, use)).Select(mark => mark.Name).Distinct()]));
    }

    /// <summary>The text with each field under its new name, where <paramref name="newName"/> gives one.</summary>
    public static string Rename(string text, TemplateUse use, Func<string, string?> newName) =>
        text.Length > SchemaTemplates.MaxLength ? text : TemplateText.Rewrite(
            text,
            mark => !IsProvided(mark, use) && newName(mark.Name) is { } name
                ? TemplateText.Spell(name, bare => use.Variables.Contains(bare) || IsAssigned(text, bare))
                : null);

    /// <summary>
    /// Fills the template in. <paramref name="own"/> is what a link is made from, and a label's <paramref name="place"/> a path.
    /// </summary>
    public Parsed<string> Render(
        Item item, CurrencyRates rates, DateTime now, (Field Field, FieldValue Value)? own = null, IReadOnlyList<string>? place = null)
    {
        FluidValue Provide(string name) => name switch
        {
            "name" => StringValue.Create(item.Title),
            "uuid" => StringValue.Create(item.Uuid.ToString()),
            "tags" => ShownValue.Of(Texts(item.Tags)),
            "cells" => ShownValue.Of(Texts(item.Cells)),
            "place" => ShownValue.Of(Texts(place ?? []), SchemaTemplates.PlaceSeparator),
            _ => own is var (field, value) ? ShownValue.Of(field, value, rates) : NilValue.Instance,
        };

        var variables = Fields.Select(field => (VariableOf(field), ShownValue.Of(field, item[field], rates)))
            .Concat(provided.Select(name => (name, Provide(name))));
        return LiquidEngine.Render(compiled, variables, rates, now, use == TemplateUse.Link);
    }

    private static List<FluidValue> Texts(IEnumerable<string> texts) => [.. texts.Select(text => StringValue.Create(text))];

    private static bool IsProvided(Mark mark, TemplateUse use) => mark.Kind == MarkKind.Variable && use.Variables.Contains(mark.Name);

    // A name that the template assigns is no variable of ours, wherever it stands.
    private static bool IsAssigned(string text, string name) =>
        !TemplateText.Marks($"{{{{ {name} }}}}{text}").Exists(mark => mark.Start == 3);

    private static string VariableOf(Field? field) => $"field__{field?.Id}";

    [GeneratedRegex(@"^\s*(https?://|mailto:)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WebAddress();
}
