using Trove.Core;
using Trove.Core.Model;

namespace Trove.Web.Components.Shared;

/// <summary>The short messages that follow an action. They outlive a move to another page.</summary>
internal sealed class Notices(Visit visit, TroveLibrary library)
{
    private const int MostShown = 3;

    private static readonly TimeSpan LongEnoughToNotice = TimeSpan.FromSeconds(1);

    public event Action? Changed;

    /// <summary>Raised after an undo or a redo, so that the page on show can read its data again.</summary>
    public event Action? Undone;

    public IReadOnlyList<Notice> Current { get; private set; } = [];

    /// <summary>Shows a passing message, with a button that undoes <paramref name="changes"/>, which are given oldest first.</summary>
    public void Show(string text, params IReadOnlyList<Change> changes) => Add(new Notice(text, isError: false, changes));

    /// <summary>Shows a message that stays until it is dismissed or another takes its place.</summary>
    public void ShowError(string text) => Add(new Notice(text, isError: true, []));

    /// <summary>Runs a call to Core, and shows <paramref name="done"/> or the reason for its refusal. True if it worked.</summary>
    public async Task<bool> RunAsync(Func<Task> action, string? done = null)
    {
        try
        {
            await action();
        }
        catch (TroveException refusal)
        {
            ShowError(refusal.Message);
            return false;
        }

        if (done is not null)
        {
            Show(done);
        }

        return true;
    }

    /// <summary>
    /// The way for a page to write: runs <paramref name="write"/> as the visitor, then shows <paramref name="done"/>,
    /// or else the change's own summary, with Undo.
    /// A refusal is left for the caller, a <see cref="Modal"/> or <see cref="RunAsync"/> to show.
    /// </summary>
    public async Task WriteAsync(Func<Actor, Task> write, string? done = null)
    {
        var made = new List<Change>();
        await write(visit.Actor.Watching(made.Add));
        Show(made.Count == 0 ? "Nothing changed." : done ?? made[^1].Summary, made);
    }

    /// <summary><see cref="WriteAsync"/>, with a refusal shown as a notice. True if it worked.</summary>
    public Task<bool> TryWriteAsync(Func<Actor, Task> write, string? done = null) => RunAsync(() => WriteAsync(write, done));

    /// <summary>Does what a message's Undo or Redo button says.</summary>
    public Task UndoAsync(Notice notice)
    {
        if (!Current.Contains(notice))
        {
            return Task.CompletedTask;
        }

        Dismiss(notice);
        return ReverseAsync(notice.Changes);
    }

    /// <summary>Undoes some changes, the last first, or redoes them if they are undone; and offers the way back from that.</summary>
    public async Task ReverseAsync(IReadOnlyList<Change> changes, bool areUndone = false)
    {
        var made = new List<Change>();
        var reversing = RunAsync(async () =>
        {
            foreach (var id in changes.Reverse().Select(change => change.Id))
            {
                made.Add(await (areUndone ? library.History.RedoAsync(visit.Actor, id) : library.History.UndoAsync(visit.Actor, id)));
            }
        });
        var working = new Notice("Working…", isError: false, []);
        if (await Task.WhenAny(reversing, Task.Delay(LongEnoughToNotice)) != reversing)
        {
            Add(working);
        }

        var worked = await reversing;
        Set(Current.Where(other => other != working && !other.Changes.Any(change => made.Exists(undo => undo.Undoes == change.Id))));
        if (worked)
        {
            Show((made[0].IsUndo ? made[^1] : made[0]).Summary, made);
        }

        if (made.Count > 0)
        {
            Undone?.Invoke();
        }
    }

    public void Dismiss(Notice notice) => Set(Current.Where(other => other != notice));

    private void Add(Notice notice) => Set(Current.Where(other => !other.IsError).Append(notice).TakeLast(MostShown));

    private void Set(IEnumerable<Notice> notices)
    {
        Current = [.. notices];
        Changed?.Invoke();
    }

    internal sealed class Notice(string text, bool isError, IReadOnlyList<Change> changes)
    {
        public string Text => text;

        public bool IsError => isError;

        public IReadOnlyList<Change> Changes => changes;

        public bool IsReversible => changes.Count > 0 && changes.All(change => change.IsReversible);
    }
}
