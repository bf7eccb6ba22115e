using System.Text.Json;
using System.Text.Json.Serialization;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Model;

/// <summary>What a change of schema does to the values of one field.</summary>
/// <param name="Field">The field's name.</param>
/// <param name="Converted">How many values fit afterwards.</param>
/// <param name="Misfits">How many do not, and are kept as text.</param>
/// <param name="Examples">A few of those that do not.</param>
/// <param name="Removed">How many go, because the field does or a formula takes its place.</param>
public sealed record FieldEffect(string Field, long Converted, long Misfits, IReadOnlyList<string> Examples, long Removed)
{
    /// <summary>Whether this is about names that a template makes: how many change, a few as "old → new", how many go blank.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsItemName { get; init; }

    /// <summary>How many of the converted values are texts such as 0603, which lose their leading zeros as numbers.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long LoseZeros { get; init; }

    /// <summary>One converted value that reads differently afterwards, as "old → new".</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string? Sample { get; init; }
}

/// <summary>Carries items from one definition of their schema to the next, and counts what that does.</summary>
internal sealed class SchemaMigration
{
    private const int MostExamples = 5;
    private const int SampleLength = 70;

    // Settings that no stored value depends on.
    private static readonly string[] Cosmetic =
        [SchemaTemplates.LinkKey, "id", "required", "placeholder", "default", "filterable", "formula", "unit_from"];

    private readonly Schema target;
    private readonly CurrencyRates rates;
    private readonly List<Step> steps = [];
    private readonly bool remakesNames;
    private FieldEffect names = new("name", 0, 0, [], 0) { IsItemName = true };

    /// <param name="source">The schema as the items follow it.</param>
    /// <param name="target">The schema with its new definition.</param>
    /// <param name="rates">For formulas over money.</param>
    public SchemaMigration(Schema source, Schema target, CurrencyRates rates)
    {
        this.target = target;
        this.rates = rates;
        var (from, to) = (source.Definition, target.Definition);

        // A name that is made from a link is indexed apart from the others, so it moves when its template goes.
        remakesNames = (to.Templates.MakesNames || from.NameDrawsOnLink) && to.Templates.NameMeaning != from.Templates.NameMeaning;
        steps.AddRange(from.Fields.Where(old => to.ById(old.Id) is null).Select(old => new Step(old, null, OptionRenames.None)));
        foreach (var field in to.Fields)
        {
            var old = from.ById(field.Id);
            var renames = source.RenamesTo(target, field.Id);
            var changed = field is ComputedField
                ? old is null || from.Formulas.Meaning(old) != to.Formulas.Meaning(field)
                : old is not null && (renames.Steps.Count > 0 || !SameRules(old, field));
            if (changed)
            {
                steps.Add(new Step(old, field, renames));
            }
        }
    }

    /// <summary>False when fields were only added, moved, renamed or dressed, so that no item need be read.</summary>
    public bool TouchesItems => steps.Count > 0 || remakesNames;

    /// <summary>The effects on the items that have passed through <see cref="Apply"/>, the trash left out.</summary>
    public IReadOnlyList<FieldEffect> Effects =>
    [
        .. steps.Select(step =>
            new FieldEffect((step.To ?? step.From)?.Name ?? "", step.Converted, step.Misfits, step.Examples, step.Removed)
            {
                LoseZeros = step.LoseZeros,
                Sample = step.Sample,
            }),
        .. names.Converted + names.Removed > 0 ? [names] : Array.Empty<FieldEffect>(),
    ];

    public Item Apply(Item item)
    {
        var values = new Dictionary<string, FieldValue>(item.Values);
        foreach (var step in steps)
        {
            if (step.From is { } from && values.Remove(from.Id, out var value) && step.To is { } to and not ComputedField
                && Carry(step, step.Renames.Convert(value, from, to), to, item) is { IsNone: false } next)
            {
                values[to.Id] = next;
            }
        }

        var migrated = target.Definition.Compute(item with { Schema = target, Values = values }, rates);
        if (item.TrashedAt is null)
        {
            steps.ForEach(step => step.Count(item, migrated));
            names = migrated.Name == item.Name ? names
                : migrated.Name == "" ? names with { Removed = names.Removed + 1 }
                : names with
                {
                    Converted = names.Converted + 1,
                    Examples = names.Examples.Count < MostExamples
                        ? [.. names.Examples, $"{item.Title} → {migrated.Name}"] : names.Examples,
                };
        }

        return migrated;
    }

    /// <summary>Applies the rules that a value alone cannot answer.</summary>
    private static FieldValue Carry(Step step, FieldValue value, Field to, Item item)
    {
        if (value is Misfit || value.IsNone)
        {
            return value;
        }

        var refusal = ItemRules.RefusePictures(value, item)
            ?? (to.Unique && item.TrashedAt is null && !value.Parts.Select(to.Identity).Distinct().All(step.Taken.Add)
                ? $"Another item already has {Problem.Quote(to.Format(value))}."
                : null);
        return refusal is null ? value : new Misfit(to.Format(value), refusal);
    }

    /// <summary>Whether two versions of a field take the same values.</summary>
    public static bool SameRules(Field a, Field b) => Covers(a.Settings, b.Settings) && Covers(b.Settings, a.Settings);

    private static bool Covers(FieldSettings a, FieldSettings b) => a.Json.EnumerateObject().All(setting =>
        Cosmetic.Contains(setting.Name) || a[setting.Name] is not { } value
            || (b[setting.Name] is { } other && JsonElement.DeepEquals(value, other)));

    private sealed record Step(Field? From, Field? To, OptionRenames Renames)
    {
        public long Converted { get; private set; }

        public long Misfits { get; private set; }

        public long Removed { get; private set; }

        public long LoseZeros { get; private set; }

        public string? Sample { get; private set; }

        public List<string> Examples { get; } = [];

        public HashSet<string> Taken { get; } = [];

        public void Count(Item before, Item after)
        {
            if (From is not (null or ComputedField) && To is null or ComputedField && !before[From].IsNone)
            {
                Removed++;
            }

            var value = To is null ? FieldValue.None : after[To];
            if (value is Misfit misfit)
            {
                Misfits++;
                if (Examples.Count < MostExamples && !Examples.Contains(misfit.Text))
                {
                    Examples.Add(misfit.Text);
                }
            }
            else if (!value.IsNone)
            {
                Converted++;
                LoseZeros += To is NumberField && From is not null
                    && before[From].Parts.Any(part => part is TextValue { Text: ['0', >= '0' and <= '9', ..] }) ? 1 : 0;
                Sample ??= From is not null && To is not (null or ComputedField) && From.Format(before[From]) is var was
                    && To.Format(value) is var now && was != now
                    ? $"{Names.Cut(was, SampleLength)} → {Names.Cut(now, SampleLength)}"
                    : null;
            }
        }
    }
}
