using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

// What a field gives to search, sorting, facets and formulas.
public abstract partial class Field
{
    public abstract IndexKind IndexKind { get; }

    /// <summary>Whether the sidebar offers this field.</summary>
    public virtual bool IsFacet => IndexKind is not (IndexKind.Text or IndexKind.Presence);

    /// <summary>The choices that the schema lists, in its order.</summary>
    public virtual IReadOnlyList<string> Options => [];

    /// <summary>The unit of a bare number, of facet ranges and of totals.</summary>
    public virtual Unit? DefaultUnit => null;

    /// <summary>The option that holds this one, where options are nested.</summary>
    public virtual string? ParentOption(string option) => null;

    /// <summary>Adds a value's terms and numbers. A misfit has none.</summary>
    internal void Index(FieldValue value, IndexEntries entries)
    {
        if (value is ListValue list)
        {
            foreach (var member in list.Members)
            {
                IndexOne(member, entries);
            }
        }
        else if (value is not Misfit)
        {
            IndexOne(value, entries);
        }
    }

    internal virtual void IndexOne(FieldValue value, IndexEntries entries) => entries.Terms.Add(FormatOne(value, TextStyle.Neutral));

    /// <summary>The text by which the full-text index finds one value.</summary>
    internal virtual string Words(FieldValue value) => FormatOne(value, TextStyle.Neutral);

    /// <summary>Reads the value of a condition, for the kinds that index numbers.</summary>
    internal virtual Parsed<Bound> ReadBound(string text, BoundContext context) => NumberReader.Read(text, context.Style).Then(Bound.At);

    /// <summary>Text that is the same for two values exactly when a unique field counts them as one.</summary>
    internal virtual string Identity(FieldValue value) => Folding.Fold(FormatOne(value, TextStyle.Neutral).Trim());

    /// <summary>
    /// An operand of the kind that the field, or a member of it such as <c>value</c> or <c>min</c>, gives to a formula.
    /// Null when there is no such member.
    /// </summary>
    internal object? ExampleOperand(string? member) => IsList && member == "count" ? 1m : Example(member);

    /// <summary>What a value gives to a formula. A list of numbers stands for its sum, and a list of texts for all of them.</summary>
    internal object? Operand(FieldValue value, string? member, CurrencyRates rates)
    {
        if (IsList && member == "count" && value is not Misfit)
        {
            return (decimal)value.Parts.Count;
        }

        return value is Misfit || value.IsNone ? null : OperandOf(value, member, rates);
    }

    internal virtual object? Example(string? member) => member is null ? "text" : null;

    internal virtual object? OperandOf(FieldValue value, string? member, CurrencyRates rates) =>
        string.Join(", ", value.Parts.Select(Words));

    /// <summary>The value after some of the field's options got new names.</summary>
    internal virtual FieldValue RenameOptions(FieldValue value, IReadOnlyDictionary<string, string> newNames) => value;

    /// <summary>Null when the sum is too large for a decimal, or a term is missing.</summary>
    private protected static decimal? Sum(IEnumerable<decimal?> terms)
    {
        try
        {
            return terms.Aggregate((sum, term) => sum + term);
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
