const subject = document.querySelector('#subject');

subject.addEventListener('change', (event) => {
  subject.value = event.target.value.replace(/!+$/, '!');
});
