using System.Text.Json;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Text;
using Trove.Web.Components.Browse.Views;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Browse;

/// <summary>One visit to a collection's page: what is asked for, the latest answer, and the reads that its parts need.</summary>
public sealed class BrowseSession : IDisposable
{
    private readonly TroveLibrary library;
    private readonly Actor actor;
    private readonly LatestOnly searching = new();

    internal BrowseSession(TroveLibrary library, Actor actor, long groupId)
    {
        (this.library, this.actor, State) = (library, actor, new BrowseState(groupId));
        ReadCollection();
    }

    public Group Group { get; private set; } = new() { Name = "" };

    public bool IsMissing { get; private set; }

    public IReadOnlyList<Schema> Schemas { get; private set; } = [];

    public IReadOnlyList<View> Views { get; private set; } = [];

    public BrowseState State { get; private set; }

    /// <summary>The query that is asked for. It runs ahead of <see cref="Found"/>, so quick ticks build on one another.</summary>
    public Query Query { get; private set; } = Query.Everything;

    /// <summary>The last answer. It stays on show while the next is on its way, or is refused.</summary>
    public Findings? Found { get; private set; }

    /// <summary>What is asked for, with its spelling corrected once that is known.</summary>
    public BrowseState Searched => Found?.State == State ? Found.Searched : State;

    /// <summary>Why <see cref="State"/> has no answer.</summary>
    public string? Problem { get; private set; }

    public bool IsBusy { get; private set; }

    public bool IsEmpty => Schemas.Count == 0 || Found is { Result.Total: 0, State: { Text: "", SchemaId: null } };

    public void ReadCollection()
    {
        try
        {
            Group = library.Groups.Get(actor, State.GroupId);
            Schemas = library.Schemas.List(actor, Group.Id);
            Views = library.Views.List(actor, Group.Id);
        }
        catch (TroveException gone) when (gone.Refusal == Refusal.NotFound)
        {
            IsMissing = true;
        }
    }

    public Task ShowAsync(BrowseState state)
    {
        (State, IsBusy) = (state, true);
        Query = Try(() => library.Search.Parse(actor, state.Request).Value) ?? Query;
        return searching.RunAsync(
            cancel => Findings.Find(library, actor, state, cancel),
            found => (Found, Problem, IsBusy) = (found, null, false),
            refusal => (Problem, IsBusy) = (refusal.Message, false));
    }

    /// <summary>The state that shows a saved view. The sidebar says what is wrong with one whose conditions no longer hold.</summary>
    public BrowseState StateOfView(long id)
    {
        var state = new BrowseState(Group.Id);
        if (Views.FirstOrDefault(view => view.Id == id) is not { } view)
        {
            return state;
        }

        var root = ViewDraft.Of(view);
        root.GroupBy.Clear();
        root.Children.Clear();
        var text = Try(() => Resolve(root.ToDefinition(), CancellationToken.None)) is { Problem: null } top ? $"{top.Query}" : root.Query;
        return root.GiveLookTo(state) with { Text = text, OpenView = id };
    }

    public ViewDraft NewView() => ViewDraft.Of(
        Searched,
        Try(() => library.Search.Parse(actor, Searched.Request).Value) ?? Query,
        Schemas.FirstOrDefault(schema => schema.Id == State.SchemaId));

    public Folder Resolve(JsonElement definition, CancellationToken cancel) =>
        library.Search.Resolve(actor, Group.Id, "", definition, withIds: false, cancel);

    public IReadOnlyList<Suggestion> Suggest(string text, int caret, CancellationToken cancel) =>
        library.Search.Suggest(actor, State.Request with { Text = text }, caret, limit: 8, cancel);

    /// <summary>The options that contain some text, counted among the present matches, however rare they are.</summary>
    public Task<IReadOnlyList<FacetOption>> FindOptionsAsync(Subject subject, string part)
    {
        var narrowed = Query.All(Query.Without(subject), new Condition(subject, Operator.Contains, [part]));
        var request = State.Request with { Text = $"{narrowed}", Limit = 0, CorrectSpelling = false };
        return Task.Run<IReadOnlyList<FacetOption>>(() =>
        [
            .. (Try(() => library.Search.Chart(actor, request, subject.Name))?.Buckets ?? [])
                .Where(bucket => bucket.Count > 0 && Folding.Fold(bucket.Label).Contains(Folding.Fold(part)))
                .Select(bucket => new FacetOption(bucket.Label, bucket.Count)),
        ]);
    }

    public Task<IReadOnlyList<FacetOption>> TagsAsync() => Task.Run(() => Try(() => library.Search.Tags(actor, Group.Id)) ?? []);

    public Task<IReadOnlyList<long>> IdsAsync(Findings found) => Task.Run(() => library.Search.FindIds(actor, found.ExactRequest));

    public void Dispose() => searching.Dispose();

    /// <summary>For a read whose refusal the main search meets and shows too.</summary>
    private static T? Try<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (TroveException)
        {
            return null;
        }
    }
}
