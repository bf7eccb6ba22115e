using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Changes;

/// <summary>Where an item goes that is made in passing, by its name alone. The collection is made when it is first needed.</summary>
internal sealed class OwnCollection(string groupName, string schemaName, Func<SchemaDefinition> define)
{
    public static OwnCollection Places { get; } = new("Places", "Place", () => SchemaDefinition.Empty);

    public static OwnCollection Products { get; } = new("Products", "Product", () => StockSettings.AddTo(SchemaDefinition.Empty));

    public Group? FindGroup(Session db) => db.Groups.Live().Find(group => group.Name.Equals(groupName, StringComparison.OrdinalIgnoreCase));

    /// <summary>A schema that makes its own names is passed over, since the name is all that the new item has.</summary>
    public Schema SchemaIn(ChangeScope change)
    {
        var group = FindGroup(change.Db) ?? change.Groups.Add(new Group { Name = groupName });
        return change.Db.Schemas.Live(group.Id).Find(each => each.Name == schemaName && !each.Definition.Templates.MakesNames)
            ?? change.Schemas.Add(new Schema { GroupId = group.Id, Name = schemaName, Definition = define() });
    }
}
