using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>What someone wants an item to say. Whatever is null is left as it is.</summary>
public sealed record ItemEdit
{
    /// <summary>The uuid for a new item. A writer that never heard the answer can look for it, and cannot add the item twice.</summary>
    public Guid? Uuid { get; init; }

    public string? Name { get; init; }

    /// <summary>Moves the item to another schema of its collection. Values go to the fields of the same name.</summary>
    public long? SchemaId { get; init; }

    public IReadOnlyList<FieldInput> Values { get; init; } = [];

    /// <summary>Whether the fields that <see cref="Values"/> leaves out are cleared. Their misfits stay.</summary>
    public bool ReplacesValues { get; init; }

    public IReadOnlyList<string>? Tags { get; init; }

    public IReadOnlyList<string> AddTags { get; init; } = [];

    public IReadOnlyList<string> RemoveTags { get; init; } = [];

    /// <summary>The uuid of the container to move it to, or <see cref="Guid.Empty"/> for none. It leaves its cells behind.</summary>
    public Guid? Inside { get; init; }

    public IReadOnlyList<string>? Cells { get; init; }

    /// <summary><see cref="PlaceGrid.None"/> takes its grid away.</summary>
    public PlaceGrid? Grid { get; init; }

    /// <summary>The version that the editor saw. Any later one refuses the edit.</summary>
    public long? Version { get; init; }

    /// <summary>
    /// The <see cref="Item.UpdatedAt"/> that the editor saw. A move raises no version, so this is what refuses an edit that would undo one.
    /// </summary>
    public DateTime? UpdatedAt { get; init; }

    /// <summary>
    /// The item as the editor saw it. Only what the edit changes from this is written, so edits to different fields merge;
    /// where someone else changed the same field, an <see cref="EditClashException"/> gives both values.
    /// </summary>
    public Item? Basis { get; init; }
}

/// <summary>A value on its way into a field, read only once the field's present type is known.</summary>
public sealed class FieldInput
{
    private FieldInput(string name, string? id, Func<Field, Parsed<FieldValue>> read, bool keepsMisfit = false)
    {
        Name = name;
        Id = id;
        ReadAs = read;
        KeepsMisfit = keepsMisfit;
    }

    public string Name { get; }

    internal string? Id { get; }

    internal Func<Field, Parsed<FieldValue>> ReadAs { get; }

    /// <summary>Clients send "" for every empty box, which must not wipe a misfit that they never showed.</summary>
    internal bool KeepsMisfit { get; }

    public static FieldInput Json(string name, JsonElement json) =>
        new(name, null, field => field.Read(json), JsonInput.IsEmpty(json) && json.ValueKind != JsonValueKind.Null);

    /// <summary>Typed text, for the field of this name in whichever schema the item has.</summary>
    public static FieldInput Text(string name, string text, TextStyle style) => new(name, null, field => field.Parse(text, style));

    /// <summary>A value for this field. It still arrives if the field has been renamed or retyped meanwhile.</summary>
    public static FieldInput Value(Field field, FieldValue value) => new(field.Name, field.Id, current => Carry(value, field, current));

    /// <summary>A value of this field, for the field of the same name in whichever schema the item has.</summary>
    public static FieldInput ValueByName(Field field, FieldValue value) => new(field.Name, null, current => Carry(value, field, current));

    internal Field? FieldIn(SchemaDefinition definition) => Id is null ? definition.Named(Name) : definition.ById(Id);

    private static Parsed<FieldValue> Carry(FieldValue value, Field from, Field to) =>
        value.IsNone ? value : to.Convert(value, from) is var carried && carried is Misfit misfit ? new Problem(misfit.Reason) : carried;
}

/// <summary>Two people changed the same thing. A null <paramref name="Field"/> stands for the item's name.</summary>
public sealed record Clash(Field? Field, FieldValue Yours, FieldValue Theirs);

/// <summary>An edit met someone else's. Send it again with <see cref="Current"/> as its basis once each clash is settled.</summary>
public sealed class EditClashException(Item current, IReadOnlyList<Clash> clashes)
    : TroveException(
        Refusal.Conflict, $"Someone else changed {string.Join(", ", clashes.Select(c => c.Field?.Label ?? "the name"))} meanwhile.")
{
    public Item Current { get; } = current;

    public IReadOnlyList<Clash> Clashes { get; } = clashes;
}
