using System.Text.Json;
using Trove.Core.Model;
using Trove.Core.Model.Drafts;

namespace Trove.Core.Catalog;

/// <summary>What someone wants changed about a schema. Whatever is null is left as it is.</summary>
public sealed record SchemaEdit
{
    public string? Name { get; init; }

    /// <summary>The whole new definition. A field that it leaves out is removed, with its values.</summary>
    public JsonElement? Definition { get; init; }

    /// <summary>Options whose values follow them to a new name. The definition lists the new names.</summary>
    public IReadOnlyList<OptionRename> RenamedOptions { get; init; } = [];

    /// <summary>The version that the editor saw. Any later one refuses the edit.</summary>
    public long? Version { get; init; }

    /// <summary>Whether fields are matched by id alone, and formulas already use the new names.</summary>
    internal bool IsExact { get; init; }

    /// <summary>The edit that saves a draft which was made from this version.</summary>
    public static SchemaEdit Of(SchemaDraft draft, long version) => new()
    {
        Name = draft.Name,
        Definition = draft.ToJson(),
        RenamedOptions =
        [
            .. from field in draft.Fields
               from option in field.RenamedOptions
               select new OptionRename(field.Name, option.Key, option.Value),
        ],
        Version = version,
        IsExact = true,
    };
}

/// <summary>
/// An option's new name. <paramref name="Field"/> is the field's name in the new definition; a hierarchy's options are whole paths.
/// </summary>
public sealed record OptionRename(string Field, string From, string To);

/// <summary>A schema as an edit leaves it, with what that does to its items' values.</summary>
public sealed record SchemaOutcome(Schema Schema, IReadOnlyList<FieldEffect> Fields);
