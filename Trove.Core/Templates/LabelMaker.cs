using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Storage;

namespace Trove.Core.Templates;

/// <summary>What one label says. Its lines are plain text, and its <paramref name="Code"/> holds <paramref name="Address"/>.</summary>
public sealed record ItemLabel(Guid Uuid, IReadOnlyList<string> Lines, Uri Address, QrCode Code);

/// <summary>Some labels, how many items there are in all to be labelled, and the schemas whose templates made them.</summary>
public sealed record LabelBatch(IReadOnlyList<ItemLabel> Labels, int Total, IReadOnlyList<Schema> Schemas);

/// <summary>Makes labels from each schema's template. A <c>home</c> is Trove's address, ending in a slash.</summary>
public sealed class LabelMaker
{
    private readonly Database database;
    private readonly SearchEngine search;
    private readonly TimeProvider clock;

    internal LabelMaker(Database database, SearchEngine search, TimeProvider clock) =>
        (this.database, this.search, this.clock) = (database, search, clock);

    public ItemLabel For(Actor actor, Guid uuid, Uri home) => database.Read(db => Of(db, actor, db.GetItem(actor, uuid), home));

    /// <summary>Labels for a page of a search's matches, or of those of them that are <paramref name="among"/> some ids.</summary>
    public LabelBatch ForMatches(
        Actor actor, SearchRequest request, Uri home, IReadOnlySet<long>? among = null, CancellationToken cancel = default) =>
        search.ReadMatches(
            actor,
            request with { CorrectSpelling = false },
            (db, matches) =>
            {
                var ids = among is null ? matches : [.. matches.Where(among.Contains)];
                var page = ids.Skip(request.Offset).Take(Math.Min(request.Limit, SearchRequest.MaxLimit));
                var items = db.Items.FindMany(page).Select(item => db.AsSeenBy(actor, item)).ToList();
                return new LabelBatch(
                    items.ConvertAll(item => Of(db, actor, item, home)), ids.Count,
                    [.. items.Select(item => item.Schema).DistinctBy(schema => schema.Id)]);
            },
            cancel);

    /// <summary>Where the template fails or says nothing, the name alone is of more use than a blank label.</summary>
    private ItemLabel Of(Session db, Actor actor, Item item, Uri home)
    {
        var place = db.Places.PathTo(actor, item.Inside).ConvertAll(step => db.GetItem(actor, step.Uuid).Title);
        var lines = item.Schema.Definition.Templates.LabelOf(item, place, db.Settings.Rates, clock.GetLocalNow().DateTime).Value;
        var address = new Uri(home, ItemCode.PathOf(item.Uuid));
        return new ItemLabel(item.Uuid, lines is [_, ..] ? lines : [item.Title], address, QrCode.Of(address));
    }
}
