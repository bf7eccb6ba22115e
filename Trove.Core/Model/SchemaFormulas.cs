using Trove.Core.Fields;
using Trove.Core.Formulas;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Model;

/// <summary>A schema's computed fields, checked against each other and put in the order in which they can be worked out.</summary>
internal sealed class SchemaFormulas
{
    private const string ItemName = "name";
    private const int MaxChain = 100;

    private readonly IReadOnlyList<Field> fields;
    private readonly FieldErrors errors;
    private readonly Dictionary<string, ComputedField?> settled = [];
    private readonly List<ComputedField> path = [];
    private readonly List<Step> steps = [];
    private readonly HashSet<string> drawingOnLinks = [];

    public SchemaFormulas(IReadOnlyList<Field> fields, FieldErrors errors)
    {
        this.fields = fields;
        this.errors = errors;
        foreach (var field in fields.OfType<ComputedField>())
        {
            Settle(field);
        }
    }

    public bool Any => steps.Count > 0;

    /// <summary>The field as its schema holds it: a computed one knows its result type only now.</summary>
    public Field Settled(Field field) => settled.GetValueOrDefault(field.Id) ?? field;

    /// <summary>Whether a formula reads a link, by itself or through others.</summary>
    public bool DrawsOnLink(Field field) => drawingOnLinks.Contains(field.Id);

    /// <summary>The item with every computed value up to date.</summary>
    public Item Compute(Item item, CurrencyRates rates)
    {
        if (!Any)
        {
            return item;
        }

        var values = new Dictionary<string, FieldValue>(item.Values);
        object? Operand(FieldReference? reference) => reference is var (field, member)
            ? field.Operand(values.GetValueOrDefault(field.Id, FieldValue.None), member, rates)
            : item.Name is "" ? null : item.Name;

        foreach (var step in steps)
        {
            object? InOneUnit(object? operand, FieldReference? source) => operand is not Quantity amount ? operand
                : step.Scale is { } scale && Operands.IsTemperature(amount) ? amount.To(scale, rates)
                : step.InDefaultUnits ? amount.To(source?.Field.DefaultUnit ?? amount.Unit, rates)
                : operand;
            object?[]? Members(FieldReference? source) =>
                source is (var field, not "count" and var member) && values.GetValueOrDefault(field.Id) is ListValue list
                    ? [.. list.Members.Select(each => InOneUnit(field.OperandOf(each, member, rates), source))]
                    : null;

            var outcome = step.Formula.Evaluate(
                name => InOneUnit(Operand(step.References[name]), step.References[name]), rates, name => Members(step.References[name]));

            // Degrees were counted on the one scale, whichever one the item uses.
            var unit = step.UnitFrom is null || (outcome is decimal && step.Scale == step.UnitFrom.Field.DefaultUnit)
                ? null
                : (Operand(step.UnitFrom) as Quantity?)?.Unit;
            values[step.Field.Id] = step.Field.ValueOf(outcome, unit, rates);
            if (values[step.Field.Id].IsNone)
            {
                values.Remove(step.Field.Id);
            }
        }

        return item with { Values = values };
    }

    /// <summary>Whether a field's result depends on the item's name, itself or through another formula.</summary>
    public bool UsesName(Field field)
    {
        var dependent = new HashSet<string>();
        foreach (var step in steps.Where(step =>
            step.References.Values.Any(source => source is null || dependent.Contains(source.Field.Id))))
        {
            dependent.Add(step.Field.Id);
        }

        return dependent.Contains(field.Id);
    }

    /// <summary>A formula with ids in place of names, which stays the same when fields are only renamed.</summary>
    public string? Meaning(Field field) => steps.Find(step => step.Field.Id == field.Id) is { } step
        ? $"{Formula.Rename(step.Field.Formula, name => step.References[name] is var (source, member) ? $"f {source.Id} {member}" : null)}"
            + $" {step.UnitFrom?.Field.Id} {step.Field.Result.Type} {step.Field.DefaultUnit?.Symbol}"
        : null;

    /// <summary>Null when the field, or one that it depends on, is refused.</summary>
    private ComputedField? Settle(ComputedField field)
    {
        if (settled.TryGetValue(field.Id, out var known))
        {
            return known;
        }

        if (path.Contains(field) || path.Count == MaxChain)
        {
            var circle = string.Join(" → ", path.SkipWhile(other => other != field).Append(field).Select(other => other.Name));
            errors.Add(field.Name, path.Contains(field)
                ? $"The formula depends on itself, in a cycle: {circle}."
                : $"Formulas chain at most {MaxChain} deep.");
            return null;
        }

        path.Add(field);
        var step = field.CheckSettings().FirstOrDefault() is { } wrong
            ? new Problem(wrong)
            : Formula.Parse(field.Formula).Then(formula => Plan(field, formula));
        path.Remove(field);
        if (step.Ok)
        {
            steps.Add(step.Value);
            if (step.Value.References.Values.Any(read => read is { Field: var source } && (source is LinkField || DrawsOnLink(source))))
            {
                drawingOnLinks.Add(field.Id);
            }
        }
        else if (!errors.Has(field.Name))
        {
            errors.Add(field.Name, step.Problem);
        }

        return settled[field.Id] = step.Value?.Field;
    }

    private Parsed<Step> Plan(ComputedField field, Formula formula)
    {
        var references = new Dictionary<string, FieldReference?>();
        foreach (var name in formula.Names.Concat(field.UnitFrom is { } from ? [from] : []))
        {
            var reference = FieldReference.Resolve(fields, name);
            if (reference is null && !name.Equals(ItemName, StringComparison.OrdinalIgnoreCase))
            {
                return new Problem($"There is no field {Problem.Quote(name)}.");
            }

            if (reference?.Field is ComputedField source)
            {
                if (Settle(source) is not { } result)
                {
                    return new Problem($"The formula uses {Problem.Quote(source.Name)}, whose own formula is wrong.");
                }

                reference = reference with { Field = result };
            }

            if (reference is { Member: { } member } && reference.Field.ExampleOperand(member) is null)
            {
                return new Problem($"The field {Problem.Quote(reference.Field.Name)} has no part {Problem.Quote(member)}.");
            }

            references[name] = reference;
        }

        var unitFrom = field.UnitFrom is null ? null : references[field.UnitFrom];
        if (field.UnitFrom is not null && unitFrom is not { Member: null, Field.DefaultUnit: not null })
        {
            return new Problem($"unit_from must name a quantity field, and {Problem.Quote(field.UnitFrom)} is not one.");
        }

        object? Example(string name) => references[name] is var (source, member) ? source.ExampleOperand(member) : ItemName;

        var outcome = formula.Check(Example);
        var ranges = formula.Names.Where(name => references[name] is { Field: RangeField, Member: null }).ToList();
        if (!outcome.Ok && ranges is [var range, ..] && formula.Check(name => ranges.Contains(name) ? 1m : Example(name)).Ok)
        {
            return new Problem($"{Problem.Quote(range)} is a range. Put .min or .max after it to say which end.");
        }

        Unit? Scale() => !formula.CalculatesWithTemperatures(Example) ? null
            : formula.Names.Select(Example).Prepend(unitFrom?.Field.ExampleOperand(null)).OfType<Quantity>()
                .Where(amount => Operands.IsTemperature(amount)).Select(amount => amount.Unit).FirstOrDefault();

        return outcome
            .Then(example => field.Giving(example, unitFrom?.Field.DefaultUnit))
            .Then<Step>(result => new Step(result, formula, references, unitFrom, formula.TakesNumbersAsAmounts(Example), Scale()));
    }

    /// <summary>One formula. A null reference stands for the item's name. Its temperatures are all on one scale.</summary>
    private sealed record Step(
        ComputedField Field, Formula Formula, Dictionary<string, FieldReference?> References, FieldReference? UnitFrom,
        bool InDefaultUnits, Unit? Scale);
}
