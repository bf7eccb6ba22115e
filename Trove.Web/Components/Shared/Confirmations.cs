namespace Trove.Web.Components.Shared;

/// <summary>Asks the user a yes-or-no question in a dialog.</summary>
internal sealed class Confirmations
{
    public event Action? Changed;

    public Question? Open { get; private set; }

    /// <summary>Waits for the answer. <paramref name="yes"/> names the action, as in "Delete", and never says "OK".</summary>
    public Task<bool> AskAsync(string title, string message, string yes, bool danger = true, string no = "Cancel")
    {
        Open?.Reply.TrySetResult(false);
        var question = Open = new Question(title, message, yes, no, danger, new(TaskCreationOptions.RunContinuationsAsynchronously));
        Changed?.Invoke();
        return question.Reply.Task;
    }

    public void Answer(Question question, bool yes)
    {
        if (Open == question)
        {
            Open = null;
            Changed?.Invoke();
            question.Reply.SetResult(yes);
        }
    }

    internal sealed record Question(string Title, string Message, string Yes, string No, bool Danger, TaskCompletionSource<bool> Reply);
}
