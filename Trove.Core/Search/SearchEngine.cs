using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search.Columns;
using Trove.Core.Search.Counting;
using Trove.Core.Search.Folders;
using Trove.Core.Search.Running;
using Trove.Core.Search.Words;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Search;

/// <summary>
/// The one way to find items. Each answer is exact as of one moment, and shows every write that was done when it was asked for.
/// A query that cannot be read or cannot hold is refused as <see cref="Refusal.Unreadable"/>, with a sentence that says why.
/// </summary>
public sealed class SearchEngine
{
    // Losing a race with another reader this often means that the log has gone backwards, and the columns must be read again.
    private const int MostRetries = 50;

    private readonly Database database;
    private readonly TimeProvider clock;
    private readonly Vocabulary vocabulary = new();

    internal SearchEngine(Database database, TimeProvider clock) => (this.database, this.clock) = (database, clock);

    internal TableCache Tables { get; } = new();

    /// <summary>A page of the matches, with their facets if the request asks for them.</summary>
    public SearchResult Find(Actor actor, SearchRequest request, CancellationToken cancel = default)
    {
        if (request.Offset < 0 || request.Limit is < 0 or > SearchRequest.MaxLimit)
        {
            throw new TroveException(Refusal.Unreadable, $"The offset is 0 or more, and the limit is from 0 to {SearchRequest.MaxLimit}.");
        }

        return Within(actor, request, scope => new SearchRun(scope, request, vocabulary).Answer(), cancel);
    }

    /// <summary>The ids of all the matches, in order, whatever the request's offset and limit: for an export or a bulk edit.</summary>
    public IReadOnlyList<long> FindIds(Actor actor, SearchRequest request, CancellationToken cancel = default) =>
        WithMatches(actor, request, (_, run) => run.AllIds(), cancel);

    /// <summary>The sum, mean, least and greatest of each field of numbers or quantities, over the matches.</summary>
    public IReadOnlyList<FieldTotal> Totals(Actor actor, SearchRequest request, CancellationToken cancel = default) => WithMatches(
        actor,
        request,
        (scope, run) => scope.ChosenFields.Where(field => field.IndexKind == IndexKind.Number).Select(field =>
        {
            cancel.ThrowIfCancellationRequested();
            using var spread = new Spread(scope, Subject.Field(field.Name), run.Matches);
            return spread.ToTotal(field);
        }).ToList(),
        cancel);

    /// <summary>How the matches spread over a field, <c>tag</c>, <c>created_at</c> or <c>updated_at</c>.</summary>
    public Chart Chart(Actor actor, SearchRequest request, string field, CancellationToken cancel = default) => WithMatches(
        actor,
        request,
        (scope, run) =>
        {
            var subject = scope.Fields.FindCountable(field)
                ?? throw new TroveException(Refusal.Unreadable, $"There is no field {Problem.Quote(field)} to chart.");
            using var spread = new Spread(scope, subject, run.Matches);
            return spread.ToChart(run.Searched);
        },
        cancel);

    /// <summary>The tags in use in one collection or in all, the most used first.</summary>
    public IReadOnlyList<FacetOption> Tags(Actor actor, long? groupId, CancellationToken cancel = default) => WithMatches(
        actor,
        new SearchRequest { GroupId = groupId },
        (scope, run) =>
        {
            using var spread = new Spread(scope, Subject.Tag, run.Matches);
            return spread.Options(Query.Everything, int.MaxValue).Options;
        },
        cancel);

    /// <summary>The tree of a request's text, or why it cannot be read or cannot hold. No item is looked at.</summary>
    public Parsed<Query> Parse(Actor actor, SearchRequest request) =>
        database.Read(db => SearchRun.Parse(Scope(db, actor, request, CancellationToken.None), request.Text));

    /// <summary>Ways to finish the field name, operator or value that ends at the caret, or at the end of the request's text.</summary>
    public IReadOnlyList<Suggestion> Suggest(
        Actor actor, SearchRequest request, int? caret = null, int limit = 10, CancellationToken cancel = default)
    {
        var text = request.Text ?? "";
        return Within(
            actor,
            request with { WithFacets = false },
            scope => text.Length > Query.MaxLength
                ? []
                : new Suggester(scope, text, Math.Clamp(caret ?? text.Length, 0, text.Length), limit).Suggest(),
            cancel);
    }

    /// <summary>A view's folders with their counts, and their items' ids if asked. The view need not have been saved.</summary>
    public Folder Resolve(
        Actor actor, long groupId, string name, JsonElement definition, bool withIds = false, CancellationToken cancel = default) =>
        Within(
            actor,
            new SearchRequest { GroupId = groupId },
            scope => new FolderTree(scope, withIds).Resolve(FolderPlan.Read(name, definition, scope.Fields)),
            cancel);

    /// <inheritdoc cref="Resolve(Actor, long, string, JsonElement, bool, CancellationToken)"/>
    public Folder Resolve(Actor actor, View view, bool withIds = false, CancellationToken cancel = default) =>
        Resolve(actor, view.GroupId, view.Name, view.Definition, withIds, cancel);

    /// <summary>Gives the ids of all the matches with the snapshot in which they match, so that an export is of one moment.</summary>
    internal T ReadMatches<T>(Actor actor, SearchRequest request, Func<Session, IReadOnlyList<long>, T> read, CancellationToken cancel) =>
        WithMatches(actor, request, (scope, run) => read(scope.Db, run.AllIds()), cancel);

    private T WithMatches<T>(Actor actor, SearchRequest request, Func<SearchScope, SearchRun, T> answer, CancellationToken cancel)
    {
        request = request with { WithFacets = false };
        return Within(actor, request, scope => answer(scope, new SearchRun(scope, request, vocabulary)), cancel);
    }

    private T Within<T>(Actor actor, SearchRequest request, Func<SearchScope, T> answer, CancellationToken cancel)
    {
        for (var tries = 0; ; tries++)
        {
            cancel.ThrowIfCancellationRequested();
            using var db = database.Read();
            var scope = Scope(db, actor, request, cancel);
            if (scope.TryLoad(allSchemas: request.WithFacets, insist: tries >= MostRetries))
            {
                return answer(scope);
            }
        }
    }

    private SearchScope Scope(Session db, Actor actor, SearchRequest request, CancellationToken cancel) =>
        new(db, Tables, actor, request.GroupId, request.SchemaId, DateOnly.FromDateTime(clock.GetLocalNow().DateTime), cancel);
}
