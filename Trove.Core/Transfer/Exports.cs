using System.Globalization;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Storage;
using Trove.Core.Text;
using Trove.Core.Transfer.Exporting;

namespace Trove.Core.Transfer;

/// <summary>Takes items out, as files that an import reads back.</summary>
public sealed class Exports
{
    private readonly Database database;
    private readonly SearchEngine search;
    private readonly PictureStore pictures;
    private readonly AttachmentStore attachments;

    internal Exports(Database database, SearchEngine search, PictureStore pictures, AttachmentStore attachments) =>
        (this.database, this.search, this.pictures, this.attachments) = (database, search, pictures, attachments);

    /// <summary>Finds the items as they are at this moment. Whatever is written afterwards does not show in the file.</summary>
    /// <exception cref="TroveException">Something that the options name is not there, or the query cannot be read.</exception>
    public Export Open(Actor actor, ExportOptions options, CancellationToken cancel = default) =>
        new(Select(actor, options, cancel), options, pictures, attachments);

    internal Selection Select(Actor actor, ExportOptions options, CancellationToken cancel)
    {
        if (options.ViewId is null && string.IsNullOrWhiteSpace(options.Query) && string.IsNullOrWhiteSpace(options.Sort))
        {
            using var db = database.Read();
            return Select(db, actor, options, null, null);
        }

        var request =
            new SearchRequest { GroupId = options.GroupId, SchemaId = options.SchemaId, Text = options.Query, Sort = options.Sort };
        var view = options.ViewId is { } id
            ? database.Read(db => db.GetView(actor, options.GroupId ?? db.Views.Find(id)?.GroupId ?? 0, id))
            : null;
        request = view is null ? request : Within(actor, view, request with { GroupId = view.GroupId }, cancel);

        // A file cannot say that it holds the matches of another spelling.
        return search.ReadMatches(
            actor,
            request with { CorrectSpelling = false },
            (db, ids) => Select(db, actor, options with { GroupId = request.GroupId }, view, ids),
            cancel);
    }

    private static Selection Select(Session db, Actor actor, ExportOptions options, View? view, IReadOnlyList<long>? matches)
    {
        var schema = options.SchemaId is { } id ? db.GetSchema(actor, options.GroupId ?? db.Schemas.Find(id)?.GroupId ?? 0, id) : null;
        var group = (options.GroupId ?? schema?.GroupId) is { } groupId ? db.GetGroup(actor, groupId) : null;
        var present = (group is null ? db.Groups.Live().FindAll(actor.MayRead) : [group])
            .SelectMany(each => db.Schemas.Live(each.Id)).ToList();
        List<Schema> schemas = schema is null ? [.. present.OrderBy(each => each.Id)] : [schema];
        var chosen = options.Ids?.Select(key => Chosen(db, actor, key, schemas)).Distinct().ToList();
        IReadOnlyList<long> ids = matches is null ? chosen ?? [.. schemas.SelectMany(each => db.Items.LiveIds(each.Id)).Order()]
            : chosen is null ? matches
            : [.. matches.Where(chosen.ToHashSet().Contains)];
        List<View> views = group is null || schema is not null ? [] : db.Views.Of(group.Id).FindAll(each => each.TrashedAt is null);
        return new Selection(db.TakeOver(), actor, ids)
        {
            Group = group,
            Schemas = schemas,
            Views = views,
            Labels = OwnColumns.SchemaLabels(present),
            Title = string.Join(
                " - ", new[] { group?.Name ?? "Trove", present.Count > 1 ? schema?.Name : null, view?.Name }.OfType<string>()),
        };
    }

    private static long Chosen(Session db, Actor actor, string key, List<Schema> schemas)
    {
        var item = long.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? db.Items.Find(id)
            : Guid.TryParse(key, out var uuid) ? db.Items.Find(uuid)
            : throw new TroveException(Refusal.Unreadable, $"{Problem.Quote(key)} is neither the id nor the uuid of an item.");
        return item is { TrashedAt: null } && schemas.Exists(schema => schema.Id == item.Schema.Id)
            ? item.Id
            : throw Lookups.Missing(actor, $"item {key} among those to export");
    }

    private SearchRequest Within(Actor actor, View view, SearchRequest request, CancellationToken cancel)
    {
        var folder = search.Resolve(actor, view, cancel: cancel);
        var typed = search.Parse(actor, request);
        if (folder.Problem is not null || !typed.Ok)
        {
            throw new TroveException(
                Refusal.Unreadable, typed.Problem ?? $"The view {Problem.Quote(view.Name)} cannot be used. {folder.Problem}");
        }

        var sort = string.IsNullOrWhiteSpace(request.Sort) ? folder.Sort : request.Sort;
        return request with { Text = Query.All(folder.Query, typed.Value).ToString(), Sort = sort };
    }
}
