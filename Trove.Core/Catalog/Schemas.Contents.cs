using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Catalog;

// What a schema's items hold, for someone who is changing it.
public sealed partial class Schemas
{
    /// <summary>The most different values that <see cref="ValuesInUse"/> gives.</summary>
    internal const int MaxValuesInUse = 1_000;

    /// <summary>The first few items, to try formulas on.</summary>
    public IReadOnlyList<Item> Samples(Actor actor, long groupId, long id, int count)
    {
        changes.Require(actor);
        return database.Read(db => db.Items.Scan(db.GetSchema(actor, groupId, id).Id, withTrash: false).Take(count).ToList());
    }

    /// <summary>How many items have a value or a misfit in a field.</summary>
    public long CountValues(Actor actor, long groupId, long id, string fieldId)
    {
        changes.Require(actor);
        return database.Read(
            db => db.GetSchema(actor, groupId, id).Definition.ById(fieldId) is null ? 0 : db.Items.CountWithValue(id, fieldId));
    }

    /// <summary>The options that a field's stored values would need if it became <paramref name="choice"/>, in natural order.</summary>
    public IReadOnlyList<string> ValuesInUse(Actor actor, long groupId, long id, ChoiceField choice, CancellationToken cancel = default)
    {
        changes.Require(actor);
        using var db = database.Read();
        if (db.GetSchema(actor, groupId, id).Definition.ById(choice.Id) is not { } stored)
        {
            return [];
        }

        var open = choice.WithoutOptions();
        var found = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var item in db.Items.Scan(id, withTrash: false))
        {
            cancel.ThrowIfCancellationRequested();
            found.UnionWith(open.Convert(item[stored], stored).Parts.OfType<TextValue>().Select(value => value.Text.Trim()));
            if (found.Count > MaxValuesInUse)
            {
                var most = Names.Count(MaxValuesInUse, "different value");
                throw new TroveException(
                    Refusal.TooLarge, $"The items have more than {most} here. Allow other values instead of listing them.");
            }
        }

        return [.. found.Order(NaturalOrder.Comparer)];
    }
}
