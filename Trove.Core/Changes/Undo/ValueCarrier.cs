using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Changes.Undo;

/// <summary>
/// Takes values from one version of their schema to another. A formula's result counts as no value: it is worked out again.
/// </summary>
internal sealed class ValueCarrier
{
    private readonly Dictionary<(Field, Field), bool> alike = [];

    /// <summary>The field with this id, if it holds what people enter.</summary>
    public static Field? Entered(Schema schema, string id) => schema.Definition.ById(id) is { } field and not ComputedField ? field : null;

    /// <summary>Links are the same when they lead to the same items, whatever those are called by now.</summary>
    public static bool Same(FieldValue a, FieldValue b) => a is LinkValue or ListValue { Members: [LinkValue, ..] }
        ? a.Parts.Select(Target).SequenceEqual(b.Parts.Select(Target))
        : Item.SameSpelling(a, b);

    /// <summary>Whether two versions of a field take the same values. Two that are both missing do.</summary>
    public bool Alike(Field? a, Field? b) => a == b || (a is not null && b is not null
        && (alike.TryGetValue((a, b), out var known) ? known : alike[(a, b)] = SchemaMigration.SameRules(a, b)));

    /// <summary>An item's value in a field, as another version of that field would hold it.</summary>
    public FieldValue Carry(Item item, string id, Field? to) => Entered(item.Schema, id) is not { } from || to is null ? FieldValue.None
        : item[from] is var value && (value.IsNone || Alike(from, to)) ? value
        : to.Convert(value, from);

    /// <summary>All of an item's values, as far as another version of its schema has fields for them.</summary>
    public Dictionary<string, FieldValue> Carry(Item item, Schema to) => item.Values.Keys
        .Select(id => KeyValuePair.Create(id, Carry(item, id, Entered(to, id))))
        .Where(pair => !pair.Value.IsNone)
        .ToDictionary();

    private static Guid? Target(FieldValue value) => (value as LinkValue)?.Uuid;
}
