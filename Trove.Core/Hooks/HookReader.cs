using System.Text.Json;
using Trove.Core.Model;
using Trove.Core.Search.Folders;
using Trove.Core.Search.Language;
using Trove.Core.Search.Running;
using Trove.Core.Storage;

namespace Trove.Core.Hooks;

/// <summary>Reads the log for one hook, a change at a time. Each is judged as things stood then, however late it is read.</summary>
internal sealed class HookReader(Session db, Hook hook, TimeProvider clock)
{
    /// <summary>A change to more items than this is sent as one summary.</summary>
    public const int MostItems = 1_000;

    private const string Imported = "items.imported";

    /// <summary>The hook's filter, in the names that fields had after the last change read.</summary>
    public HookFilter Filter { get; private set; } = hook.Filter;

    public List<Delivery> Deliveries { get; } = [];

    public void Read(Change change)
    {
        var (earlier, touched) = (Filter, db.Past.Tables(change.Id).ToDictionary());
        if (touched.ContainsKey(SchemaTable.Name))
        {
            FollowRenames(change.Id);
        }

        if (!touched.TryGetValue(ItemTable.Name, out var items) || (change.GroupId ?? Filter.GroupId) != (Filter.GroupId ?? change.GroupId))
        {
            return;
        }

        if (change.Kind == Imported || items > MostItems)
        {
            Summarize(change);
            return;
        }

        var today = DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(change.At, clock.LocalTimeZone));
        var (before, after) =
            (new ItemMatcher(db, SchemasAfter(change.Id - 1), today), new ItemMatcher(db, SchemasAfter(change.Id), today));
        foreach (var item in ItemChange.AllOf(db, change.Id)
            .Where(item => IsInScope(item.Latest.Schema) && Filter.Events.HasFlag(item.Event)))
        {
            var changed = item.Changed.ToList();
            var isWanted = Filter.Field is { } name
                ? changed.Select(QueryFields.Loose).Contains(QueryFields.Loose(name))
                : changed.Count > 0 || item.Event != HookEvents.Updated;
            if (isWanted && (Matches(after, Filter, item.After) || Matches(before, earlier, item.Before)))
            {
                var kind = $"item.{item.Event.ToString().ToLowerInvariant()}";
                Add(kind, item.Latest.Title, HookBodies.OfItem(kind, change, item.Before, item.After, changed));
            }
        }
    }

    private static bool Matches(ItemMatcher matcher, HookFilter filter, Item? item) =>
        item is not null && (filter.Query is null || matcher.Matches(filter.Query, item));

    private bool IsInScope(Schema schema) => (Filter.GroupId ?? schema.GroupId) == schema.GroupId;

    private List<Schema> SchemasAfter(long changeId) => Filter is { Query: null, Field: null }
        ? []
        : [.. db.Schemas.All().Where(IsInScope).Select(schema => db.Past.SchemaAfter(schema.Id, changeId)).OfType<Schema>()];

    private void Summarize(Change change)
    {
        var (kind, wanted) = change.Kind == Imported
            ? (Imported, HookEvents.Imported)
            : ("items.changed", HookEvents.All & ~HookEvents.Imported);
        if ((Filter.Events & wanted) != 0 && db.Hooks.ItemsTouchedBy(change.Id, Filter.GroupId) is var (inserted, kept)
            && inserted + kept > 0)
        {
            Add(kind, change.Summary, HookBodies.OfMany(kind, change, inserted, kept));
        }
    }

    // A filter names fields as a saved view does, and follows them in the same way.
    private void FollowRenames(long changeId)
    {
        var before = SchemasAfter(changeId - 1);
        foreach (var after in SchemasAfter(changeId).Where(schema => !before.Contains(schema)))
        {
            var view = new ViewRenames(before, after)
                .Apply(JsonSerializer.SerializeToElement(new { query = Filter.Query, group_by = Filter.Field }));
            Filter = Filter with { Query = view.GetProperty("query").GetString(), Field = view.GetProperty("group_by").GetString() };
        }
    }

    private void Add(string kind, string subject, string body)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        Deliveries.Add(new Delivery { HookId = hook.Id, Event = kind, Subject = subject, Body = body, QueuedAt = now, DueAt = now });
    }
}
