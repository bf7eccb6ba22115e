using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Importing;

/// <summary>Makes links of the names that someone typed into a column of links, where each is the name of just one item.</summary>
internal sealed class NamedLinks(Session db, Schema schema)
{
    private readonly Dictionary<LinkField, Dictionary<string, LinkValue?>> targets = [];

    /// <summary>A misfit that an export brings along, or that the item holds already, was not typed for this import and stays.</summary>
    public Draft Resolve(Draft draft, Item? existing)
    {
        foreach (var field in schema.Definition.LinkFields)
        {
            if (draft.Item[field] is Misfit { Text: var text }
                && (existing is null ? draft.Uuid is null : field.Format(existing[field]) != text))
            {
                var parts = (field.IsList ? ListText.Split(text) : [text]).Select(part => Find(field, part) ?? part).ToList();
                if (field.ParseParts(parts, TextStyle.Neutral) is { Ok: true } links)
                {
                    draft = draft with { Item = draft.Item.With(field, links.Value) };
                }
            }
        }

        return draft;
    }

    private string? Find(LinkField field, string name)
    {
        if (!targets.TryGetValue(field, out var byName))
        {
            targets[field] = byName = [];
            var groupId = db.Schemas.Find(field.TargetSchemaId ?? 0)?.GroupId ?? field.TargetGroupId ?? schema.GroupId;
            var kinds = db.Groups.Find(groupId) is { TrashedAt: null } ? db.Schemas.Live(groupId) : [];
            foreach (var item in kinds.Where(kind => kind.Id == (field.TargetSchemaId ?? kind.Id))
                .SelectMany(kind => db.Items.Scan(kind.Id, withTrash: false)))
            {
                var key = Folding.Fold(item.Name.Trim());
                byName[key] = byName.ContainsKey(key) ? null : new LinkValue(item.Uuid, item.Name);
            }
        }

        return byName.GetValueOrDefault(Folding.Fold(name.Trim())) is { } link ? field.Format(link) : null;
    }
}
