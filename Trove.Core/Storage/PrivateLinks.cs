using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>A link holds its target's name, and a formula may copy it. A visitor sees neither unless the target is public.</summary>
internal static class PrivateLinks
{
    /// <summary>The item as if the links that the actor cannot follow had never been made, nor a private place given.</summary>
    public static Item AsSeenBy(this Session db, Actor actor, Item item)
    {
        if (actor.Role == Role.Visitor && item.Inside is { } inside
            && !(db.Places.Find(inside) is { } place && db.Places.Shows(actor, place)))
        {
            item = item with { Inside = null, Cells = [] };
        }

        var definition = item.Schema.Definition;
        if (definition.LinkFields.Count == 0 || actor.Role != Role.Visitor)
        {
            return item;
        }

        var seen = item;
        foreach (var field in definition.LinkFields)
        {
            var open = item[field].Parts.Where(part => IsOpen(db, part, mayBorrowName: true)).ToList();
            seen = open.Count == item[field].Parts.Count ? seen : seen.With(field, open.Count == 0 ? FieldValue.None : new ListValue(open));
        }

        return ReferenceEquals(seen, item) ? item : definition.Compute(seen, db.Settings.Rates);
    }

    // A public target may itself be named after a link. That is followed for one step, and a longer chain counts as private.
    private static bool IsOpen(Session db, FieldValue part, bool mayBorrowName) =>
        part is LinkValue link && db.Items.Find(link.Uuid) is { Schema.Definition: var definition } target
        && db.Shows(Actor.Visitor, target)
        && (!definition.NameDrawsOnLink || (mayBorrowName
            && definition.LinkFields.SelectMany(field => target[field].Parts).All(next => IsOpen(db, next, mayBorrowName: false))));
}
