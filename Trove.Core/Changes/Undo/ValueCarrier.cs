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

    /// <summary>Whether a field takes the same values in two versions of its schema. One that both lack does.</summary>
    public bool Alike(Schema a, Schema b, string id) => Alike(Entered(a, id), Entered(b, id)) && a.RenamesTo(b, id).Steps.Count == 0;

    /// <summary>An item's value in a field, as another version of its schema would hold it.</summary>
    public FieldValue Carry(Item item, string id, Schema target) =>
        (Entered(item.Schema, id), Entered(target, id)) is not ({ } from, { } to) ? FieldValue.None
        : item[from] is var value && (value.IsNone || Alike(item.Schema, target, id)) ? value
        : item.Schema.RenamesTo(target, id).Convert(value, from, to);

    /// <summary>All of an item's values, as far as another version of its schema has fields for them.</summary>
    public Dictionary<string, FieldValue> Carry(Item item, Schema target) => item.Values.Keys
        .Select(id => KeyValuePair.Create(id, Carry(item, id, target)))
        .Where(pair => !pair.Value.IsNone)
        .ToDictionary();

    private bool Alike(Field? a, Field? b) => a == b || (a is not null && b is not null
        && (alike.TryGetValue((a, b), out var known) ? known : alike[(a, b)] = SchemaMigration.SameRules(a, b)));

    private static Guid? Target(FieldValue value) => (value as LinkValue)?.Uuid;
}
